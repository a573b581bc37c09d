/* The benchmark's accessible, in C. */
#include "driver.h"

#define COLUMNS 16384

G_DECLARE_FINAL_TYPE(Peer, peer, BENCH, PEER, AtkObject)
struct _Peer {
  AtkObject parent;
  char *text;
  int length;
  GHashTable *cells;
};

static const char *get_name(AtkObject *object G_GNUC_UNUSED) {
  return "Volume";
}

static int get_n_children(AtkObject *object G_GNUC_UNUSED) {
  return 3;
}

static AtkStateSet *ref_state_set(AtkObject *object G_GNUC_UNUSED) {
  AtkStateSet *states = atk_state_set_new();
  atk_state_set_add_state(states, ATK_STATE_MANAGES_DESCENDANTS);
  return states;
}

static void get_value_and_text(AtkValue *object G_GNUC_UNUSED, double *value, char **text) {
  *value = 40;
  if (text) *text = NULL;
}

static double get_increment(AtkValue *object G_GNUC_UNUSED) {
  return 5;
}

/* The least that gives the right word in this text: ASCII words with one space after each. */
static char *get_string_at_offset(AtkText *object, int offset, AtkTextGranularity unit G_GNUC_UNUSED, int *start,
                                  int *end) {
  Peer *peer = BENCH_PEER(object);
  for (*start = offset; *start > 0 && peer->text[*start - 1] != ' ';) --*start;
  for (*end = offset; *end < peer->length && peer->text[(*end)++] != ' ';) continue;
  return g_strndup(peer->text + *start, *end - *start);
}

static AtkObject *ref_at(AtkTable *object, int row, int column) {
  Peer *peer = BENCH_PEER(object);
  gpointer key = GSIZE_TO_POINTER((gsize)row * COLUMNS + column);
  AtkObject *cell = g_hash_table_lookup(peer->cells, key);
  if (!cell) {
    g_autofree char *name = g_strdup_printf("%d,%d", row, column);
    cell = g_object_new(ATK_TYPE_OBJECT, "accessible-name", name, "accessible-role", ATK_ROLE_TABLE_CELL, NULL);
    g_hash_table_insert(peer->cells, key, cell);
  }
  return g_object_ref(cell);
}

static void value_init(AtkValueIface *iface) {
  iface->get_value_and_text = get_value_and_text;
  iface->get_increment = get_increment;
}

static void text_init(AtkTextIface *iface) {
  iface->get_string_at_offset = get_string_at_offset;
}

static void table_init(AtkTableIface *iface) {
  iface->ref_at = ref_at;
}

G_DEFINE_TYPE_WITH_CODE(Peer, peer, ATK_TYPE_OBJECT,
                        G_IMPLEMENT_INTERFACE(ATK_TYPE_VALUE, value_init)
                        G_IMPLEMENT_INTERFACE(ATK_TYPE_TEXT, text_init)
                        G_IMPLEMENT_INTERFACE(ATK_TYPE_TABLE, table_init))

static void peer_class_init(PeerClass *klass) {
  ATK_OBJECT_CLASS(klass)->get_name = get_name;
  ATK_OBJECT_CLASS(klass)->get_n_children = get_n_children;
  ATK_OBJECT_CLASS(klass)->ref_state_set = ref_state_set;
}

static void peer_init(Peer *peer) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i < 2000; i++) g_string_append(text, "word ");
  peer->length = (int)text->len;
  peer->text = g_string_free(text, FALSE);
  peer->cells = g_hash_table_new(NULL, NULL);
}

AtkObject *bench_new_c_peer(void) {
  return g_object_new(peer_get_type(), NULL);
}
