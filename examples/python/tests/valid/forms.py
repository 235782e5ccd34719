"""Each form of Python 3.13, for a parser to read. It is not meant to be run."""
import a.b as c, d
from . import (e as f,
g,)
from ...a.b import *
from .import h

type Pair[T: int = str, *Ts = *tuple[int], **P = [int]] = tuple[T, *Ts]
match = type = case = _ = 1; match(type); match[case]: int = 2;
match -case
a, [b, *c], (d.e), f[0] = g = yield h, i
(a): int
a **= 0x_ff + 0b1 - 0o7 * 1_0.e-1j @ .5 / 00 // 1E5 % 09.5 << ~a >> +b & -c ** -d ^ e | await f.g
del a, (b, c), [d.e],
assert not a < b <= c is not d not in e and f or g, 1if a else 2
global a, b
raise a from b
x = lambda: 0, lambda a, /, b=1, *c, d, **e: (yield from a), lambda *, a: ..., *b
x = (), (a), (a,), (a := 1), [], [a, *b], {}, {a, *b}, {a: b, **c}, None, True, False
x = [a async for b, *c in d if e if f for g in h], {a for b in c}, {a: b for c in d}, (a for b in c)
f(a, *b, c := d, e=f, *g, **h)(a for b in c)[a:b, ::c, :, *d, e := f,][:][*a]
x = "a" 'b\
c' r"\"" '''d ' '' e''' """""", b"" Rb'\\', ""
x = f"a{{{b}}}\N{EM DASH}\{c!r:>{d}.{e}f}" rf'\N{f}' F"""g"{h = }""{
    i  # a comment
}""" f'{"a" f"{b}"}{a!=b}{c:=1}{(d := 1)}{ {1} }{*a, b}{x:#x}' f""


@decorator(1)
@a[0].b
async def f[T](a, b: int = 1, /, c=2, *d: *Ts, e, f=3, **g: str,) -> T:
    nonlocal a
    async with a as b, c as (d, e): pass
    with (a as b,
          c,):
        return
    with (a, b) as c, (d): return a, b
    with (a, b): continue
    async for a, b in c, *d:
        break
    else: pass


class A[T](B, metaclass=C): a; b
class D:
  while a := b:
# a comment at any indentation
          if a: b
          elif c:
           if d:
                e
          else:

           f = 1 + \
2
  else:
  	try: a
  	except A as b: c
  	except: d
  	else: e
  	finally: f
try: a
except* (A, B): b
try: a
finally: b

match a, *b:
    case 1 | -2 + 3j | "a" "b" | None | a.b as c if d: pass
    case [a, *_] | (a, b) | (a) | () | {1: a, b.c: _, **d} | {**e} | {}: pass
    case A(), a.B(b, c=d,), C(e=f), *g:
        pass
match (a):
    case _: pass
