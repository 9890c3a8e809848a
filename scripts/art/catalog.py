"""The sprites that the game asks for by name, with their sizes."""

from .canvas import Sprites

_ORES = "{11,12,13,14,21,22,23,24,25}"
_DWARF = "dwarf{0,1,2,3,4,5}"

# Each entry is names, size and frame count; braces list alternatives.
_CATALOG = f"""
px 1x1 1; font 6x9 95; font-outline 8x11 95; digits 5x7 11; glow 96x96 1; vignette 128x128 1; spark 8x8 4;
{{dust,pipe}} 16x16 4; burst 32x32 5; ring 16x16 9; select 16x16 2; pointer 8x8 2; {{plate,bubble}} 12x12 1;
shadow 16x4 1; capsule 16x12 1;
cave/rock 32x32 6; cave/back 32x64 4; cave/{{floor,ceiling}} 32x16 4; cave/face 32x64 2; cave/beam 32x64 1;
cave/torch 16x16 4; cave/banner 16x24 2; cave/{{magma,magma-deep,water}} 32x32 4; cave/magma-fall 16x32 4;
cave/relic 32x32 10; cave/pocket 96x48 4; cave/pile 32x24 8; cave/stone 6x6 1;
shop/{{trader,manager,appraiser,jail,mayor,lever,nursery}} 32x48 4; shop/bars 32x48 1;
{_DWARF}/idle 32x32 2; {_DWARF}/{{walk,mine,work}} 32x32 4; {_DWARF}/dump 32x32 3;
{_DWARF}/{{melancholy,madness,wall,magma,traders,starvation,flood}} 32x32 6; dwarf/sack 12x12 3;
grid/floor 16x16 16; grid/bedrock 16x16 16; grid/clutter 16x16 6; grid/{{lamp,depot,target}} 16x16 2;
ore/{_ORES} 16x16 2; loose/{_ORES} 8x8 1; robot/{{player,enemy,neutral}}/{{n,e,s,w}} 16x16 2; robot/wreck 16x16 2;
grid/site 16x16 4; fx/{{drill,repair,build,hit}} 16x16 4; fx/scan 32x32 4; grid/tread 4x4 1; grid/heart 5x5 2;
orc{{0,1,2}}/{{idle,listen,talk,glare,confused}} 48x48 2; orc{{0,1,2}}/{{work,crash}} 48x48 4;
camp/desk 64x24 2; camp/wall 32x32 4; camp/floor 32x16 3; camp/brazier 16x32 4; camp/banner 16x32 2;
camp/prop 32x32 6; camp/horn 16x16 2; camp/wire 8x4 1; camp/byte 12x12 1; camp/slab 32x10 1; camp/query 8x12 2;
{{task,elder}}/work 32x32 4; {{task,elder}}/{{send,receive,done,error,stuck}} 32x32 2;
grove/prop 32x32 8; grove/perch 40x16 1; grove/vine 4x4 2; grove/seed 12x12 4;
grove/{{in,out}} 32x32 2;
furniture/{{desk,cabinet,chute,lift,engine,scales,anvil,postbox}} 48x48 2;
thing/{{crate,coin}} 14x14 1; thing/wagon 20x15 1; thing/letter 20x13 1; thing/gem 14x12 1; thing/passenger 12x14 1;
thing/{{rail,shelf}} 8x4 1; thing/shaft 6x8 1; thing/flag 12x14 2; grove/{{turf,back}} 32x32 6; grove/lantern 16x32 2;
grove/hedge 32x32 4; cave/masonry 32x64 1; grid/pad 24x24 1; grid/mark 16x16 1;
medal/{{none,bronze,silver,gold,mithril,lock}} 16x16 1; trophy/{{bronze,silver,gold,mithril}} 48x48 4; rays 192x192 1;
emblem/{{armok,bamul,orcish,conker,linked,custom}} 16x16 1; logo 200x36 1;
icon/{{play,pause,step,back,reset,end,check,cross,map,book,gear,board,flask,camera,share,keys,hint,skull,flag}} 12x12 1;
map 640x360 1
"""


def _expand(pattern: str) -> list[str]:
    if "{" not in pattern:
        return [pattern]
    head, rest = pattern.split("{", 1)
    options, tail = rest.split("}", 1)
    return [head + option + end for option in options.split(",") for end in _expand(tail)]


def wanted() -> dict[str, list[tuple[int, int]]]:
    """The size of every frame of every sprite."""
    sizes = {}
    for entry in _CATALOG.split(";"):
        pattern, size, count = entry.split()
        width, height = map(int, size.split("x"))
        for name in _expand(pattern):
            sizes[name] = [(width, height)] * int(count)
    return sizes


def mismatches(sprites: Sprites) -> list[str]:
    """The names that are missing, unknown or drawn at the wrong size or frame count."""
    drawn = {name: [(frame.w, frame.h) for frame in frames] for name, frames in sprites.items()}
    sizes = wanted()
    return sorted(name for name in drawn.keys() | sizes.keys() if drawn.get(name) != sizes.get(name))
