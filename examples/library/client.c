/* cc client.c libgeometry.so -Wl,-rpath,'$ORIGIN' -o client */
#include <stdio.h>
#include <string.h>

#ifdef _WIN32
#include "geometry.h"
#else
#include "libgeometry.h"
#endif

enum { COUNT = 5 };

int main(void) {
    geometry_point_t points[COUNT] = {{0, 0}, {3, 4}, {1, 1}, {3, 0}, {0, 4}};
    list_geometry_point_t list[COUNT];
    for (int i = 0; i < COUNT; i++) {
        list[i].head = &points[i];
        list[i].tail = i + 1 < COUNT ? &list[i + 1] : NULL;
    }

    printf("distance %g\nhull", geometry_distance(points[0], points[1]));
    for (const list_geometry_point_t *rest = geometry_hull(list); rest; rest = rest->tail)
        printf(" (%g, %g)", rest->head->X, rest->head->Y);
    printf("\n%s\n", geometry_describe("the corner", &points[1]));
    if (geometry_turn(&points[0], &points[3], &points[1]) == geometry_turn_left)
        printf("a left turn\n");

    double x, y;
    if (geometry_centre(list, &x, &y) && !geometry_centre(NULL, &x, &y))
        printf("centre (%g, %g)\n", x, y);

    for (int to = 4; to >= 2; to -= 2) {
        double slope = geometry_slope(&points[0], &points[to]);
        const char *error = geometry_Error();
        if (error)
            printf("no slope: %.*s\n", (int)strcspn(error, "\n"), error);
        else
            printf("slope %g\n", slope);
    }
    return 0;
}
