/* For short cuts that are written for AVX2. The macro is defined only where they can be compiled.
 */
#ifndef BASE_AVX2_H
#define BASE_AVX2_H

#include <stdbool.h>

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

/* For a function that is called only if has_avx2(). */
#define AVX2 __attribute__((target("avx2,bmi,bmi2")))

static inline bool has_avx2(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}
#endif

#endif
