// Floating point in a tight loop: counts the steps to draw the Mandelbrot set on a square
// grid whose side is the size.

#include "../bench.h"

static int escape(double re, double im) {
    double x = 0, y = 0;
    int steps = 0;
    for (; steps < 200 && x * x + y * y <= 4.0; steps++) {
        double next = x * x - y * y + re;
        y = 2.0 * x * y + im;
        x = next;
    }
    return steps;
}

static long answer(int side) {
    int steps = 0;
    for (int row = 1; row <= side; row++)
        for (int column = 1; column <= side; column++)
            steps += escape(2.5 * column / side - 2.0, 2.5 * row / side - 1.25);
    return steps;
}
