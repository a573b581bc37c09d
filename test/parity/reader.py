"""Runs in the tests' pyatspi client: all that it can read of a widget, and what it can ask of one."""

labels = {}


def label_of(node):
    """A name for a node that lasts when it is renamed or gone."""
    return node and labels.setdefault(node, (name_of(node) or "").split(" ")[0])


def read_text(node):
    text = node.queryText()
    offsets = range(min(text.characterCount, 6))
    return [
        text.getText(0, -1),
        text.caretOffset,
        [text.getSelection(at) for at in range(text.getNSelections())],
        [text.getStringAtOffset(at, at % 4) for at in offsets],
        [call(node, "Text", "GetAttributeRun", "ib", at, True) for at in offsets],
        [text.getCharacterExtents(at, pyatspi.WINDOW_COORDS) for at in offsets],
    ]


def read_table(node):
    table = node.queryTable()
    rows, columns = range(table.nRows), range(table.nColumns)
    headers = [table.caption, *map(table.getRowHeader, rows), *map(table.getColumnHeader, columns)]
    return [
        [[label_of(table.getAccessibleAt(row, column)) for column in columns] for row in rows],
        [header and [label_of(header), header.name, header.getRoleName()] for header in headers],
        [table.getRowDescription(row) for row in rows],
        table.getSelectedRows(),
    ]


def read_cell(node):
    cell = node.queryTableCell()
    return [list(cell.position)[-2:], [label_of(each) for each in (*cell.rowHeaderCells, *cell.columnHeaderCells)]]


def read_selection(node):
    selection = node.querySelection()
    return [label_of(selection.getSelectedChild(at)) for at in range(selection.nSelectedChildren)]


def read_links(node):
    hypertext = node.queryHypertext()
    links = map(hypertext.getLink, range(hypertext.getNLinks()))
    return [[link.startIndex, link.endIndex, link.getURI(0), label_of(link.getObject(0))] for link in links]


readers = {
    "Action": lambda node: call(node, "Action", "GetActions"),
    "Component": lambda node: [node.queryComponent().getExtents(pyatspi.WINDOW_COORDS), node.queryComponent().getLayer()],
    "Document": lambda node: [node.get_current_page_number(), node.queryDocument().getLocale()],
    "Hypertext": read_links,
    "Image": lambda node: [node.queryImage().imageDescription, node.queryImage().getImageSize()],
    "Selection": read_selection,
    "Table": read_table,
    "TableCell": read_cell,
    "Text": read_text,
    "Value": lambda node: [node.queryValue().currentValue, node.queryValue().maximumValue],
}


def below(node):
    return [node, *(each for child in node for each in below(child))]


def read_node(node):
    interfaces = sorted(name.split(".")[-1] for name in call(node, "Accessible", "GetInterfaces")[0])
    attributes = call(node, "Accessible", "GetAttributes")[0]
    return {
        "label": label_of(node),
        "facts": [node.getRoleName(), node.name, node.description, node.get_accessible_id()],
        "place": [label_of(node.parent), node.getIndexInParent(), node.childCount] if node != subject else None,
        # Which lazy parts a client may cache goes by the order in which they were first asked for.
        "states": [state for state in states(node) if state != "transient"],
        "relations": relations(node),
        "attributes": {name: value for name, value in attributes.items() if name != "toolkit"},
        **{name: readers.get(name, bool)(node) for name in interfaces if name != "Collection"},
    }


requests = {
    "Action": [lambda node, first, _: node.queryAction().doAction(first % 2)],
    "Component": [lambda node, *_: node.queryComponent().grabFocus()],
    "EditableText": [
        lambda node, first, _: node.queryEditableText().insertText(first, "é", 2),
        lambda node, first, second: node.queryEditableText().deleteText(first, first + second),
    ],
    "Selection": [
        lambda node, first, _: node.querySelection().selectChild(first),
        lambda node, *_: node.querySelection().clearSelection(),
    ],
    "Table": [lambda node, first, _: node.queryTable().addRowSelection(first)],
    "Text": [
        lambda node, first, _: node.queryText().setCaretOffset(first),
        lambda node, first, second: node.queryText().addSelection(first, first + second),
    ],
    "Value": [lambda node, first, second: setattr(node.queryValue(), "currentValue", first * second)],
}


def request(target, choice, first, second):
    nodes = below(subject)
    node = nodes[target % len(nodes)]
    offered = [each for name in sorted(node.get_interfaces()) for each in requests.get(name, [])]
    offered[choice % len(offered)](node, first, second)


def to_line(kind, source, first, second, data):
    shown = label_of(data) if isinstance(data, Atspi.Accessible) else data
    return f"{kind} {labels[source]} {first} {second} {shown or None}"


def without_repeats(lines):
    """GTK 3 sends the widget's own focus event twice, and libatspi adds a defunct event as it forgets a node."""
    may_repeat = ("focus:", "object:state-changed:focused", "object:state-changed:defunct")
    return [line for at, line in enumerate(lines) if not line.startswith(may_repeat) or line not in lines[:at]]


def observe():
    """The events from the widget and its parts since the last call, and how they all read now."""
    heard = take_events()
    tree = [read_node(node) for node in below(subject)]
    ours = [event for event in heard if labels.get(event[1], "").startswith(("w", "here"))]
    ours = [event for event in ours if event[0] != "object:state-changed:transient"]
    if not hasattr(Atspi.Document, "get_text_selections"):
        # ATK has had a signal for these only since 2.52, as it has that method.
        ours = [event for event in ours if not event[0].startswith("object:attributes-changed")]
    return {"events": without_repeats([to_line(*event) for event in ours]), "tree": tree}
