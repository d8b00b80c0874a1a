class geometry

domains
    point = point(real X, real Y).
    turn = left; right; straight.

predicates
    distance : (point From [byVal], point To [byVal]) -> real language c as "geometry_distance".
    % The points of the convex hull, counter-clockwise.
    hull : (point* Points) -> point*.
    turn : (point A, point B, point C) -> turn.
    % Fails for no points.
    centre : (point* Points, real X [out], real Y [out]) determ.
    describe : (string8 Name, point Point) -> string8.
    % Raises an exception if the line is vertical.
    slope : (point From, point To) -> real.

end class geometry
