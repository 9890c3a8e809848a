-- One row. Every write begins by updating it, which puts the writes of all servers in one order.
CREATE TABLE clock (
    revision BIGINT NOT NULL,
    -- Counts the deletions, after which a server must read all entries again.
    removals BIGINT NOT NULL
);
INSERT INTO clock (revision, removals) VALUES (0, 0);

CREATE TABLE players (
    -- The name with its case folded.
    player TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    -- SHA-256 in hex. Empty for a name that is blocked.
    token_hash TEXT NOT NULL
);

CREATE TABLE entries (
    -- The revision that added it, so a lower one came first.
    id BIGINT PRIMARY KEY,
    -- The revision that last changed it.
    revision BIGINT NOT NULL,
    level TEXT NOT NULL,
    rules TEXT NOT NULL,
    player TEXT NOT NULL REFERENCES players (player),
    turns BIGINT NOT NULL,
    size BIGINT NOT NULL,
    workers BIGINT NOT NULL,
    published BIGINT NOT NULL,
    -- A JSON array of texts.
    sources TEXT NOT NULL
);
CREATE INDEX entries_by_revision ON entries (revision);
CREATE INDEX entries_by_player ON entries (player, level, rules);
