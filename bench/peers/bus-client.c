/* A libatspi client. Reads lines of `PID NAME WORK COUNT`, and prints the microseconds that each piece of work took. */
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

/* The name is asked first, so that the cells of a table that is looked for are never walked. */
static AtspiAccessible *find_named(AtspiAccessible *node, const char *wanted) {
  g_autofree char *name = atspi_accessible_get_name(node, NULL);
  if (g_strcmp0(name, wanted) == 0) return g_object_ref(node);
  AtspiAccessible *found = NULL;
  for (int i = 0; !found && i < atspi_accessible_get_child_count(node, NULL); i++) {
    g_autoptr(GObject) child = G_OBJECT(atspi_accessible_get_child_at_index(node, i, NULL));
    if (child) found = find_named(ATSPI_ACCESSIBLE(child), wanted);
  }
  return found;
}

/* Each node is looked for once, so that nothing but the timed calls comes between rounds. */
static AtspiAccessible *find_node(GHashTable *known, unsigned pid, const char *name) {
  g_autofree char *key = g_strdup_printf("%u %s", pid, name);
  AtspiAccessible *node = g_hash_table_lookup(known, key);
  for (int attempt = 0; !node; attempt++, g_usleep(50000)) {
    if (attempt == 1200) g_error("process %u has no %s", pid, name);
    g_autoptr(GObject) app = G_OBJECT(find_application(pid));
    node = find_named(ATSPI_ACCESSIBLE(app), name);
  }
  g_hash_table_insert(known, g_steal_pointer(&key), node);
  return node;
}

static bool read_value(AtspiAccessible *node) {
  return atspi_value_get_current_value(ATSPI_VALUE(node), NULL) == 40;
}

static bool read_word(AtspiAccessible *node, int step) {
  AtspiTextRange *word = atspi_text_get_string_at_offset(ATSPI_TEXT(node), step * 7 % 9000, ATSPI_TEXT_GRANULARITY_WORD, NULL);
  bool is_right = word && g_str_equal(word->content, "word ");
  g_boxed_free(ATSPI_TYPE_TEXT_RANGE, word);
  return is_right;
}

/* By the older call, which GTK 4.8's text view answers. Every word takes five characters. */
static bool read_word_at(AtspiAccessible *node, int step) {
  int offset = step * 97 % 9000;
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  AtspiTextRange *word = atspi_text_get_text_at_offset(ATSPI_TEXT(node), offset, ATSPI_TEXT_BOUNDARY_WORD_START, NULL);
  G_GNUC_END_IGNORE_DEPRECATIONS
  bool is_right = word && word->start_offset == offset - offset % 5 && g_str_has_prefix(word->content, "word");
  g_boxed_free(ATSPI_TYPE_TEXT_RANGE, word);
  return is_right;
}

static bool read_cell(AtspiAccessible *node, int row, int column) {
  AtspiAccessible *cell = atspi_table_get_accessible_at(ATSPI_TABLE(node), row, column, NULL);
  if (!cell) return false;
  atspi_accessible_clear_cache(cell);
  g_autofree char *name = atspi_accessible_get_name(cell, NULL);
  g_autofree char *expected = g_strdup_printf("%d,%d", row, column);
  g_object_unref(cell);
  return g_strcmp0(name, expected) == 0;
}

/* GTK 4 joins the bus a moment before it serves its cache, which no timed call uses. */
static void log_unless_of_cache(const char *domain, GLogLevelFlags level, const char *message, gpointer data) {
  if (!strstr(message, "Error in GetItems")) g_log_default_handler(domain, level, message, data);
}

int main(void) {
  unsigned pid;
  char name[32], work[16];
  GHashTable *known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  int count, next_row = 10;
  g_log_set_handler("dbind", G_LOG_LEVEL_WARNING, log_unless_of_cache, NULL);
  atspi_init();
  while (scanf("%u %31s %15s %d", &pid, name, work, &count) == 4) {
    AtspiAccessible *node = find_node(known, pid, name);
    while (g_main_context_iteration(NULL, FALSE)) continue;
    gint64 start = g_get_monotonic_time();
    for (int step = 0; step < count; step++) {
      bool is_right = g_str_equal(work, "value")     ? read_value(node)
                      : g_str_equal(work, "word")    ? read_word(node, step)
                      : g_str_equal(work, "word-at") ? read_word_at(node, step)
                      : g_str_equal(work, "cell")    ? read_cell(node, step / 10 % 10, step % 10)
                                                     : read_cell(node, next_row++, 0);
      if (!is_right) g_error("process %u gave a wrong %s", pid, work);
    }
    printf("%g\n", (double)(g_get_monotonic_time() - start) / count);
    fflush(stdout);
  }
}
