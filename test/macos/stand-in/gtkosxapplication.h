/* The interface of gtk-mac-integration 3.0. As there, the scanner is told of no nullable argument. */
#pragma once

#include <gtk/gtk.h>

typedef struct _GtkosxApplication GtkosxApplication;
typedef struct _GtkosxApplicationClass GtkosxApplicationClass;

struct _GtkosxApplication {
  GObject parent_instance;
};

struct _GtkosxApplicationClass {
  GObjectClass parent_class;
};

typedef enum {
  CRITICAL_REQUEST = 0,
  INFO_REQUEST = 10,
  GTKOSX_APPLICATION_ATTENTION_TYPE_CRITICAL_REQUEST = 0,
  GTKOSX_APPLICATION_ATTENTION_TYPE_INFO_REQUEST = 10
} GtkosxApplicationAttentionType;

GType gtkosx_application_get_type(void);

/**
 * gtkosx_application_get:
 *
 * Returns: (transfer none): the only instance
 */
GtkosxApplication *gtkosx_application_get(void);

void gtkosx_application_ready(GtkosxApplication *self);
void gtkosx_application_set_use_quartz_accelerators(GtkosxApplication *self, gboolean use_quartz_accelerators);
gboolean gtkosx_application_use_quartz_accelerators(GtkosxApplication *self);

void gtkosx_application_set_menu_bar(GtkosxApplication *self, GtkMenuShell *menu_shell);
void gtkosx_application_sync_menubar(GtkosxApplication *self);
void gtkosx_application_insert_app_menu_item(GtkosxApplication *self, GtkWidget *menu_item, gint index);
void gtkosx_application_set_about_item(GtkosxApplication *self, GtkWidget *item);
void gtkosx_application_set_window_menu(GtkosxApplication *self, GtkMenuItem *menu_item);
void gtkosx_application_set_help_menu(GtkosxApplication *self, GtkMenuItem *menu_item);

void gtkosx_application_set_dock_menu(GtkosxApplication *self, GtkMenuShell *menu_shell);
void gtkosx_application_set_dock_icon_pixbuf(GtkosxApplication *self, GdkPixbuf *pixbuf);
void gtkosx_application_set_dock_icon_resource(GtkosxApplication *self, const gchar *name, const gchar *type,
                                               const gchar *subdir);
gint gtkosx_application_attention_request(GtkosxApplication *self, GtkosxApplicationAttentionType type);
void gtkosx_application_cancel_attention_request(GtkosxApplication *self, gint id);

gchar *gtkosx_application_get_bundle_path(void);
gchar *gtkosx_application_get_resource_path(void);
gchar *gtkosx_application_get_executable_path(void);
gchar *gtkosx_application_get_bundle_id(void);
gchar *gtkosx_application_get_bundle_info(const gchar *key);
