/* CFBundle's view, for the usual layout and an Info.plist in XML: it starts from the executable, never the script. */
#include "system.h"

gchar *gtkosx_application_get_executable_path(void) {
  const gchar *override = g_getenv("CFProcessPath");
  return override ? g_strdup(override) : g_file_read_link("/proc/self/exe", NULL);
}

gchar *gtkosx_application_get_bundle_path(void) {
  g_autofree gchar *executable = gtkosx_application_get_executable_path();
  g_autofree gchar *directory = g_path_get_dirname(executable);
  return g_canonicalize_filename(g_str_has_suffix(directory, "/MacOS") ? "../.." : ".", directory);
}

static gchar *contents_path(void) {
  g_autofree gchar *bundle = gtkosx_application_get_bundle_path();
  g_autofree gchar *contents = g_build_filename(bundle, "Contents", NULL);
  return g_file_test(contents, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&contents) : NULL;
}

gchar *gtkosx_application_get_resource_path(void) {
  g_autofree gchar *contents = contents_path();
  return contents ? g_build_filename(contents, "Resources", NULL) : gtkosx_application_get_bundle_path();
}

gchar *gtkosx_application_get_bundle_info(const gchar *key) {
  g_autofree gchar *contents = contents_path();
  g_autofree gchar *file = contents ? g_build_filename(contents, "Info.plist", NULL) : NULL;
  g_autofree gchar *text = NULL;
  if (!file || !g_file_get_contents(file, &text, NULL, NULL)) return NULL;
  g_autofree gchar *escaped = g_regex_escape_string(key, -1);
  g_autofree gchar *pattern = g_strdup_printf("<key>%s</key>\\s*<string>([^<]*)</string>", escaped);
  g_auto(GStrv) parts = g_regex_split_simple(pattern, text, 0, 0);
  return g_strv_length(parts) > 1 ? g_strdup(parts[1]) : NULL;
}

gchar *gtkosx_application_get_bundle_id(void) { return gtkosx_application_get_bundle_info("CFBundleIdentifier"); }

gchar *app_name(void) {
  g_autofree gchar *id = gtkosx_application_get_bundle_id();
  g_autofree gchar *path = id ? gtkosx_application_get_bundle_path() : gtkosx_application_get_executable_path();
  gchar *name = id ? gtkosx_application_get_bundle_info("CFBundleName") : NULL;
  if (id && !name) name = gtkosx_application_get_bundle_info("CFBundleExecutable");
  return name ? name : g_path_get_basename(path);
}
