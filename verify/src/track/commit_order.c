#include "track/commit_order.h"
#include "base/process.h"

#define DIRTY "-dirty"

static const double git_timeout = 120;

// The commits from the entries' common ancestor on, parents first.
typedef struct {
    name_set hashes;
    LIST_OF(position_list) parents; // by the number of the hash
    name_set abandoned;
} commit_graph;

// What git prints for these words, the hashes and then `last`; NULL if it fails.
static char *ask_git(const char *folder, const char *words, text_list hashes, const char *last) {
    text_list command = {0};
    for (char *rest = text_format("git %s", words); rest;)
        *PUSH(command) = strsep(&rest, " ");
    EXTEND(command, hashes);
    for (char *rest = last ? text_format("%s", last) : NULL; rest;)
        *PUSH(command) = strsep(&rest, " ");
    *PUSH(command) = NULL;
    const process_result result = process_run(command.items, folder, git_timeout);
    return result.succeeded ? text_trim(result.output) : NULL;
}

// Returns the distinct hashes.
static text_list resolve_commits(commit_order_nodes all, const char *folder) {
    name_set hashes = {0};
    const bool in_repository = ask_git(folder, "rev-parse --git-dir", (text_list){0}, NULL) != NULL;
    FOR_EACH (commit_order_node, p, all) {
        const char *name = environment_show(p->entry->environment.commit);
        p->dirty = text_ends_with(name, DIRTY);
        name = text_copy(name, strlen(name) - (p->dirty ? strlen(DIRTY) : 0));
        const char *commit = text_format("%s^{commit}", name);
        if (in_repository && *name && !strchr("-^:", *name))
            p->hash = ask_git(folder, "rev-parse --verify --quiet", (text_list){&commit, 1}, NULL);
        if (p->hash)
            names_add(&hashes, p->hash);
    }
    return hashes.all;
}

static commit_graph read_graph(text_list hashes, const char *folder) {
    commit_graph graph = {0};
    if (hashes.count == 0)
        return graph;
    const char *base = ask_git(folder, "merge-base --octopus", hashes, NULL);
    char *lines = ask_git(folder, "rev-list --date-order --reverse --parents", hashes,
                          base ? text_format("--not %s^@ --", base) : "--");
    while (lines) {
        char *words = strsep(&lines, "\n");
        if (!names_add(&graph.hashes, strsep(&words, " ")))
            continue;
        position_list *parents = PUSH(graph.parents);
        while (words) {
            const int parent = names_find(&graph.hashes, strsep(&words, " "));
            if (parent >= 0)
                *PUSH(*parents) = parent;
        }
    }
    for (lines = ask_git(folder, "rev-list", hashes, "--not --all --"); lines;)
        names_add(&graph.abandoned, strsep(&lines, "\n"));
    return graph;
}

// Entries that git knows come first, in its order. Within a commit, a dirty working tree comes
// last. The entries' addresses are in the order of their dates.
static int compare_nodes(const void *left, const void *right) {
    const commit_order_node *a = left;
    const commit_order_node *b = right;
    if ((a->by_git < 0) != (b->by_git < 0))
        return a->by_git < 0 ? 1 : -1;
    if (a->by_git != b->by_git)
        return a->by_git - b->by_git;
    if (a->by_git >= 0 && a->dirty != b->dirty)
        return a->dirty ? 1 : -1;
    return (a->entry > b->entry) - (a->entry < b->entry);
}

// Git's order, with each of the other entries before the first that has a later date.
static commit_order_nodes put_in_order(commit_order_nodes all) {
    SORT(all, compare_nodes);
    int known = 0;
    while (known < all.count && all.items[known].by_git >= 0)
        known++;
    commit_order_nodes ordered = {0};
    for (int by_git = 0, by_date = known; ordered.count < all.count;) {
        const bool take_dated =
            by_git == known ||
            (by_date < all.count && all.items[by_date].entry < all.items[by_git].entry);
        *PUSH(ordered) = all.items[take_dated ? by_date++ : by_git++];
    }
    return ordered;
}

static bool descends_from(const commit_order *l, int position, int ancestor, bool *visited) {
    if (position <= ancestor || visited[position])
        return position == ancestor;
    visited[position] = true;
    FOR_EACH (const int, parent, l->nodes.items[position].parents)
        if (descends_from(l, *parent, ancestor, visited))
            return true;
    return false;
}

// The nearest entries of a commit's parents, without those that are ancestors of the others.
static position_list nearest_entries(const commit_order *l, position_list parents,
                                     const position_list *standing) {
    position_list all = {0};
    FOR_EACH (const int, parent, parents)
        EXTEND(all, standing[*parent]);
    position_list nearest = {0};
    FOR_EACH (const int, position, all) {
        bool *visited = ALLOCATE(bool, all.count > 1 ? l->nodes.count : 0);
        bool hidden = false;
        FOR_EACH (const int, other, all)
            hidden |= *other == *position ? other < position
                                          : descends_from(l, *other, *position, visited);
        memory_free(visited);
        if (!hidden)
            *PUSH(nearest) = *position;
    }
    return nearest;
}

// Visits the commits, parents first. A commit's nearest entry is its own, or else those of its
// parents.
static void link_by_ancestry(commit_order *l, const commit_graph *graph) {
    position_list *standing = ALLOCATE(position_list, graph->parents.count);
    int position = 0;
    for (int commit = 0; commit < graph->parents.count; commit++) {
        standing[commit] = nearest_entries(l, graph->parents.items[commit], standing);
        for (; position < l->nodes.count && l->nodes.items[position].by_git <= commit; position++) {
            commit_order_node *node = &l->nodes.items[position];
            if (node->by_git < 0)
                continue;
            node->parents = standing[commit];
            if (node->dirty && standing[commit].count > 0)
                continue; // later commits do not build on it
            standing[commit] = (position_list){0};
            *PUSH(standing[commit]) = position;
        }
    }
}

// An entry that git does not know follows the one before it. An entry with no ancestor among the
// others follows the last entry whose commit git has lost, as happens in a shallow clone or after a
// rebase.
static void link_by_date(commit_order *l) {
    int last_lost = -1;
    for (int position = 0; position < l->nodes.count; position++) {
        commit_order_node *node = &l->nodes.items[position];
        const int before = node->by_git >= 0 ? last_lost : position - 1;
        if (node->parents.count == 0 && before >= 0)
            *PUSH(node->parents) = before;
        if (node->by_git < 0 || node->abandoned)
            last_lost = position;
    }
}

commit_order commit_order_trace(history_entries entries, const char *folder) {
    commit_order_nodes all = {0};
    FOR_EACH (const history_entry, entry, entries)
        *PUSH(all) = (commit_order_node){.entry = entry};
    const char *repository = NULL;
    text_list hashes = resolve_commits(all, repository);
    if (hashes.count == 0) {
        repository = folder;
        hashes = resolve_commits(all, repository);
    }
    const commit_graph graph = read_graph(hashes, repository);
    FOR_EACH (commit_order_node, p, all) {
        p->by_git = p->hash ? names_find(&graph.hashes, p->hash) : -1;
        p->abandoned = p->hash && names_find(&graph.abandoned, p->hash) >= 0;
    }
    commit_order l = {.configuration = environment_configuration(&entries.items->environment),
                      .nodes = put_in_order(all)};
    link_by_ancestry(&l, &graph);
    link_by_date(&l);
    return l;
}
