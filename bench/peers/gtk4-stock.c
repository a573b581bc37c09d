/* GTK 4's own slider and text view in a C app. ours/gtk4-app.ts shows the same two. */
#include <gtk/gtk.h>

static void add(GtkWidget *box, GtkWidget *widget, const char *name) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_box_append(GTK_BOX(box), widget);
}

int main(void) {
  gtk_init();
  GtkWidget *slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 100, 5);
  gtk_range_set_value(GTK_RANGE(slider), 40);

  GtkWidget *view = gtk_text_view_new();
  for (int word = 1; word <= 2000; word++)
    gtk_text_buffer_insert_at_cursor(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)), word % 10 ? "word " : "word\n", -1);

  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), *window = gtk_window_new();
  add(box, slider, "stock-slider");
  add(box, view, "stock-text");
  gtk_window_set_child(GTK_WINDOW(window), box);
  gtk_window_present(GTK_WINDOW(window));
  for (;;) g_main_context_iteration(NULL, TRUE);
}
