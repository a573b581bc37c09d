#include "cocoa.h"
#include "system.h"

System mac;

G_DEFINE_TYPE(GtkosxApplication, gtkosx_application, G_TYPE_OBJECT)

gboolean is_release_3_0_2(void) { return g_strcmp0(g_getenv("STAND_IN_RELEASE"), "3.0.2") == 0; }

static GObject *construct(GType type, guint count, GObjectConstructParam *properties) {
  static GObject *only;
  if (!only) only = G_OBJECT_CLASS(gtkosx_application_parent_class)->constructor(type, count, properties);
  return g_object_ref(only);
}

static void add_signal(const gchar *name, GSignalAccumulator accumulator, GType result, guint strings) {
  g_signal_new(name, gtkosx_application_get_type(), G_SIGNAL_RUN_LAST | G_SIGNAL_ACTION | G_SIGNAL_NO_RECURSE, 0,
               accumulator, NULL, NULL, result, strings, G_TYPE_STRING);
}

static void gtkosx_application_class_init(GtkosxApplicationClass *class) {
  G_OBJECT_CLASS(class)->constructor = construct;
  add_signal("NSApplicationDidBecomeActive", NULL, G_TYPE_NONE, 0);
  add_signal("NSApplicationWillResignActive", NULL, G_TYPE_NONE, 0);
  add_signal("NSApplicationWillTerminate", NULL, G_TYPE_NONE, 0);
  add_signal("NSApplicationBlockTermination", g_signal_accumulator_true_handled, G_TYPE_BOOLEAN, 0);
  add_signal("NSApplicationOpenFile", NULL, G_TYPE_BOOLEAN, 1);
  if (!is_release_3_0_2()) add_signal("NSApplicationOpenURL", NULL, G_TYPE_BOOLEAN, 1);
}

static void gtkosx_application_init(GtkosxApplication *self) { mac.attention = g_array_new(FALSE, FALSE, sizeof(gint)); }

GtkosxApplication *gtkosx_application_get(void) {
  static GtkosxApplication *only;
  return only ? only : (only = g_object_new(gtkosx_application_get_type(), NULL));
}

/* Cocoa opens the files among the process's arguments, unless a GtkApplication has told it not to. */
void gtkosx_application_ready(GtkosxApplication *self) {
  g_autofree gchar *line = NULL;
  gsize length;
  mac.readies++;
  if (g_application_get_default() || !g_file_get_contents("/proc/self/cmdline", &line, &length, NULL)) return;
  for (gsize at = strlen(line) + 1; at < length; at += strlen(line + at) + 1) {
    if (g_file_test(line + at, G_FILE_TEST_EXISTS)) cocoa_open(line + at);
  }
}

void gtkosx_application_set_use_quartz_accelerators(GtkosxApplication *self, gboolean use) { mac.gtk_accelerators = !use; }
gboolean gtkosx_application_use_quartz_accelerators(GtkosxApplication *self) { return !mac.gtk_accelerators; }

static Item *new_app_menu(void) {
  Item *app = item_new(app_name(), NULL);
  Item *items[] = {
      item_new(NULL, NULL),
      item_new("Services", NULL),
      item_new(NULL, NULL),
      item_new(g_strconcat("Hide ", app->title, NULL), "Command+h"),
      item_new("Hide Others", "Command+Option+h"),
      item_new("Show All", NULL),
      item_new(NULL, NULL),
      item_new(g_strconcat("Quit ", app->title, NULL), "Command+q"),
  };
  app->submenu = menu_new();
  for (guint index = 0; index < G_N_ELEMENTS(items); index++) menu_insert(app->submenu, items[index], -1);
  return app;
}

static gboolean on_focus(GtkWidget *window, GdkEvent *event, Menu *menubar) {
  mac.menubar = menubar;
  return FALSE;
}

void gtkosx_application_set_menu_bar(GtkosxApplication *self, GtkMenuShell *menu_shell) {
  g_return_if_fail(GTK_IS_MENU_BAR(menu_shell));
  GtkWidget *bar = GTK_WIDGET(menu_shell);
  GtkWidget *toplevel = gtk_widget_get_toplevel(bar);
  if (!menu_of(bar)) menu_follow(menu_new(), bar);
  mac.menubar = menu_of(bar);
  mac.menubar->bar = bar;
  g_signal_connect(bar, "destroy", G_CALLBACK(gtk_widget_destroyed), &mac.menubar->bar);
  /* A second call starts a new app menu, and the sync below drops the old one. */
  menu_insert(mac.menubar, mac.menubar->app = new_app_menu(), 0);
  /* With no window this is a critical, and the rest goes on. */
  gtk_window_add_accel_group((GtkWindow *)toplevel, gtk_accel_group_new());
  g_signal_connect(toplevel, "focus-in-event", G_CALLBACK(on_focus), mac.menubar);
  menus_follow_parents();
  menu_sync(mac.menubar, bar);
  mac.handovers++;
}

void gtkosx_application_sync_menubar(GtkosxApplication *self) {
  g_return_if_fail(mac.menubar != NULL);
  menubar_sync(mac.menubar);
  mac.syncs++;
}

void gtkosx_application_set_about_item(GtkosxApplication *self, GtkWidget *item) {
  g_return_if_fail(mac.menubar != NULL && GTK_IS_MENU_ITEM(item));
  gtk_menu_item_set_label(GTK_MENU_ITEM(item), g_strconcat("About ", app_name(), NULL));
  menu_insert(mac.menubar->app->submenu, item_mirror(item), 0);
}

void gtkosx_application_insert_app_menu_item(GtkosxApplication *self, GtkWidget *item, gint index) {
  g_return_if_fail(mac.menubar != NULL && GTK_IS_MENU_ITEM(item));
  gtk_widget_show(item);
  if (index == 0)
    gtkosx_application_set_about_item(self, item);
  else
    menu_insert(mac.menubar->app->submenu, item_mirror(item), index);
}

/* The real library builds a default menu for NULL, which JavaScript cannot pass. */
void gtkosx_application_set_window_menu(GtkosxApplication *self, GtkMenuItem *item) {
  g_return_if_fail(mac.menubar != NULL && item_of(GTK_WIDGET(item)) != NULL);
  mac.menubar->window = item_of(GTK_WIDGET(item));
}

void gtkosx_application_set_help_menu(GtkosxApplication *self, GtkMenuItem *item) {
  g_return_if_fail(mac.menubar != NULL && item_of(GTK_WIDGET(item)) != NULL);
  mac.menubar->help = item_of(GTK_WIDGET(item));
}

/* The menu is read once and not followed, so items that come or go later are missed. */
void gtkosx_application_set_dock_menu(GtkosxApplication *self, GtkMenuShell *menu_shell) {
  if (!mac.dock_menu) menu_sync(mac.dock_menu = menu_new(), GTK_WIDGET(menu_shell));
}

void gtkosx_application_set_dock_icon_pixbuf(GtkosxApplication *self, GdkPixbuf *pixbuf) {
  g_set_object(&mac.dock_icon, pixbuf);
}

void gtkosx_application_set_dock_icon_resource(GtkosxApplication *self, const gchar *name, const gchar *type,
                                               const gchar *subdir) {
  g_critical("gtkosx_application_set_dock_icon_resource releases its image once too often, and may crash");
}

/* Ids start at 100, so that nothing can come to rely on their values. */
#define FIRST_ID 100

gint gtkosx_application_attention_request(GtkosxApplication *self, GtkosxApplicationAttentionType type) {
  gint recorded = mac.active ? -1 : (gint)type;
  g_array_append_val(mac.attention, recorded);
  return FIRST_ID + (gint)mac.attention->len - 1;
}

void gtkosx_application_cancel_attention_request(GtkosxApplication *self, gint id) {
  if (id >= FIRST_ID && id - FIRST_ID < (gint)mac.attention->len) g_array_index(mac.attention, gint, id - FIRST_ID) = -1;
}
