/* The C side that every peer shares. Times are in microseconds a call. */
#include "driver.h"
#include <malloc.h>
#include <atk-bridge.h>

#define TIMED(call)                                                                                               \
  gint64 start = g_get_monotonic_time();                                                                          \
  for (int i = 0; i < calls; i++) call;                                                                           \
  return (double)(g_get_monotonic_time() - start) / calls

double bench_time_name(AtkObject *object, int calls) {
  TIMED(if (!atk_object_get_name(object)) g_error("no name"));
}

double bench_time_child_count(AtkObject *object, int calls) {
  TIMED(if (atk_object_get_n_accessible_children(object) != 3) g_error("wrong count"));
}

double bench_time_increment(AtkObject *object, int calls) {
  TIMED(if (atk_value_get_increment(ATK_VALUE(object)) != 5) g_error("wrong increment"));
}

static AtkObject *served;

static AtkObject *get_root(void) {
  return served;
}

static const char *get_toolkit_name(void) {
  return "bench";
}

void bench_serve(AtkObject *root) {
  AtkUtilClass *util = g_type_class_ref(ATK_TYPE_UTIL);
  served = g_object_ref(root);
  util->get_root = get_root;
  util->get_toolkit_name = get_toolkit_name;
  atk_bridge_adaptor_init(NULL, NULL);
}

double bench_malloc_bytes(void) {
  struct mallinfo2 info = mallinfo2();
  return (double)(info.uordblks + info.hblkhd);
}
