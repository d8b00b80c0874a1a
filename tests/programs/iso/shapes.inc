:- module(shapes, [area/2, side/2]).

area(Shape, Area) :- side(Shape, Side), Area is Side * Side.

side(square(Side), Side).
