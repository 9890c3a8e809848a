-- The same work as arithmetic.ckr.
local round = 0
local ledger = 0
while round < 5000000 do
  ledger = ledger + round * 3 // 5
  round = round + 1
end
print(ledger)
