#pragma once

#include <atk/atk.h>

double bench_time_name(AtkObject *object, int calls);
double bench_time_child_count(AtkObject *object, int calls);
double bench_time_increment(AtkObject *object, int calls);
void bench_serve(AtkObject *root);

/**
 * bench_new_c_peer:
 *
 * Returns: (transfer full): the accessible that is written in C
 */
AtkObject *bench_new_c_peer(void);

/* The bytes that malloc has given out. Resident memory also counts what it keeps in hand. */
double bench_malloc_bytes(void);
