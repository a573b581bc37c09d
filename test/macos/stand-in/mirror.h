/* The native copy of GTK's menus. Nothing here is freed: a test's process is short. */
#pragma once

#include <gtk/gtk.h>

typedef struct Item Item;

typedef struct {
  GPtrArray *items;
  /* These are set for a menubar only. */
  GtkWidget *bar;
  Item *app, *window, *help;
} Menu;

struct Item {
  GtkWidget *widget; /* NULL for the system's own items */
  Menu *parent, *submenu;
  gchar *title, *key;
  GClosure *accelerator;
  gboolean separator, disabled, hidden, checked, mixed;
};

Menu *menu_new(void);
Menu *menu_of(GtkWidget *shell);
void menu_follow(Menu *menu, GtkWidget *shell);
/* An index that is out of range means the end. */
void menu_insert(Menu *menu, Item *item, gint index);
void menu_sync(Menu *menu, GtkWidget *shell);
void menubar_sync(Menu *menubar);
void menus_follow_parents(void);

/* A NULL title makes a separator. */
Item *item_new(const gchar *title, const gchar *key);
Item *item_of(GtkWidget *widget);
Item *item_mirror(GtkWidget *widget);
