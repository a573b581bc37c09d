/* Runs the C accessible: `slots` times its slots, and `serve` puts it on the bus. */
#include "driver.h"
#include <stdio.h>

int main(int argc, char **argv) {
  AtkObject *peer = bench_new_c_peer();
  if (argc > 1 && g_str_equal(argv[1], "serve")) {
    bench_serve(peer);
    g_main_loop_run(g_main_loop_new(NULL, FALSE));
  }
  int calls = 2000000;
  double name = bench_time_name(peer, calls), count = bench_time_child_count(peer, calls);
  printf("{\"name\": %g, \"count\": %g, \"increment\": %g}\n", name, count, bench_time_increment(peer, calls));
}
