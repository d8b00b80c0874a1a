:- module(stack).
:- export(push/1).
push(_).
:- end_module(stack).

:- body(stack).
push(_).
:- end_body(stack).

:- import(stack, pop/1).
:- import(stack).
push(mine).
