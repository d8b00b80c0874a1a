"""Calls the library through ctypes, from several threads: python3 client.py"""

import ctypes
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


class Point(ctypes.Structure):
    _fields_ = [("x", ctypes.c_double), ("y", ctypes.c_double)]


geometry = ctypes.CDLL(str(Path(__file__).resolve().with_name("libgeometry.so")))
geometry.geometry_distance.argtypes = [Point, Point]
geometry.geometry_distance.restype = ctypes.c_double
geometry.geometry_describe.argtypes = [ctypes.c_char_p, ctypes.POINTER(Point)]
geometry.geometry_describe.restype = ctypes.c_char_p
geometry.geometry_slope.argtypes = [ctypes.POINTER(Point), ctypes.POINTER(Point)]
geometry.geometry_slope.restype = ctypes.c_double
geometry.geometry_Error.restype = ctypes.c_char_p


def describe(number: int) -> str:
    return geometry.geometry_describe(f"stop {number}".encode(), Point(number, 0.5)).decode()


print("distance", geometry.geometry_distance(Point(0, 0), Point(3, 4)))
with ThreadPoolExecutor(4) as pool:
    descriptions = list(pool.map(describe, range(1000)))
print(len(set(descriptions)), "descriptions; the last:", descriptions[-1])
geometry.geometry_slope(Point(1, 1), Point(1, 2))
print("no slope:", geometry.geometry_Error().decode().splitlines()[0])
