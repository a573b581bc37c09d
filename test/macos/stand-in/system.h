/* What macOS would hold for the app. */
#pragma once

#include "gtkosxapplication.h"
#include "mirror.h"

typedef struct {
  Menu *menubar, *dock_menu;
  GdkPixbuf *dock_icon;
  gboolean active, gtk_accelerators;
  /* The type of each attention request, by its id; -1 once it has ended. */
  GArray *attention;
  gint readies, handovers, syncs, refused_quits;
} System;

extern System mac;

gchar *app_name(void);
/* The stand-in is 3.0.2 if STAND_IN_RELEASE says so, and otherwise the development branch after it. */
gboolean is_release_3_0_2(void);
