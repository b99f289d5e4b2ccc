/* Positions on a circle of a given length, or on a line if that is 0. */
#ifndef BASE_MODULAR_H
#define BASE_MODULAR_H

#include <stdint.h>

/* A position within the first turn, from 0 up. */
static inline int64_t wrap(int64_t value, int64_t circle)
{
    if (!circle || (uint64_t)value < (uint64_t)circle)
        return value;
    int64_t rest = value % circle;
    return rest < 0 ? rest + circle : rest;
}

/* A difference of positions, taken the short way round. */
static inline int64_t short_way(int64_t difference, int64_t circle)
{
    if (!circle || (difference >= -(circle / 2) && difference < circle - circle / 2))
        return difference;
    return wrap(difference + circle / 2, circle) - circle / 2;
}

#endif
