/* A libatspi client. Reads lines of `PID WORK COUNT`, and prints the microseconds that each piece of work took. */
#include <atspi/atspi.h>
#include <stdbool.h>
#include <stdio.h>

static AtspiAccessible *find_application(unsigned pid) {
  for (int attempt = 0; attempt < 1200; attempt++, g_usleep(50000)) {
    while (g_main_context_iteration(NULL, FALSE)) continue;
    g_autoptr(GObject) desktop = G_OBJECT(atspi_get_desktop(0));
    for (int i = 0; i < atspi_accessible_get_child_count(ATSPI_ACCESSIBLE(desktop), NULL); i++) {
      AtspiAccessible *app = atspi_accessible_get_child_at_index(ATSPI_ACCESSIBLE(desktop), i, NULL);
      if (app && atspi_accessible_get_process_id(app, NULL) == pid) return app;
      g_clear_object(&app);
    }
  }
  g_error("process %u did not join the bus", pid);
}

static bool read_value(AtspiAccessible *app) {
  return atspi_value_get_current_value(ATSPI_VALUE(app), NULL) == 40;
}

static bool read_word(AtspiAccessible *app, int step) {
  AtspiTextRange *word = atspi_text_get_string_at_offset(ATSPI_TEXT(app), step * 7 % 9000, ATSPI_TEXT_GRANULARITY_WORD, NULL);
  bool is_right = word && g_str_equal(word->content, "word ");
  g_boxed_free(ATSPI_TYPE_TEXT_RANGE, word);
  return is_right;
}

static bool read_cell(AtspiAccessible *app, int row, int column) {
  AtspiAccessible *cell = atspi_table_get_accessible_at(ATSPI_TABLE(app), row, column, NULL);
  if (!cell) return false;
  atspi_accessible_clear_cache(cell);
  g_autofree char *name = atspi_accessible_get_name(cell, NULL);
  g_autofree char *expected = g_strdup_printf("%d,%d", row, column);
  g_object_unref(cell);
  return g_strcmp0(name, expected) == 0;
}

int main(void) {
  unsigned pid;
  char work[16];
  int count, next_row = 10;
  atspi_init();
  while (scanf("%u %15s %d", &pid, work, &count) == 3) {
    AtspiAccessible *app = find_application(pid);
    gint64 start = g_get_monotonic_time();
    for (int step = 0; step < count; step++) {
      bool is_right = g_str_equal(work, "value")  ? read_value(app)
                      : g_str_equal(work, "word") ? read_word(app, step)
                      : g_str_equal(work, "cell") ? read_cell(app, step / 10 % 10, step % 10)
                                                  : read_cell(app, next_row++, 0);
      if (!is_right) g_error("process %u gave a wrong %s", pid, work);
    }
    printf("%g\n", (double)(g_get_monotonic_time() - start) / count);
    fflush(stdout);
    g_object_unref(app);
  }
}
