-- The same exchange as volley.ckr, with a coroutine as the wall.
local function bounce(ball)
  while true do
    ball = coroutine.yield(ball + 2)
  end
end

local wall, score = coroutine.wrap(bounce), 0
while score < 2000000 do
  score = wall(score)
end
print(score)
