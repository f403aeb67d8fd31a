// Compiles a loop over samples for AVX2 and AVX-512 as well, and lets the loader choose.
// Sanitizers are not yet running when it does, so they get the plain one.
#pragma once

#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__) && \
    !defined(__SANITIZE_ADDRESS__)
#define BIOCODEC_WIDE_VECTORS __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define BIOCODEC_WIDE_VECTORS
#endif
