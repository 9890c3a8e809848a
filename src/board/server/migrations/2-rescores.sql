-- The medal that its score earned at the time. NULL in rows from before this column.
ALTER TABLE entries ADD COLUMN medal TEXT;

-- What an entry scores under other rules than those it was sent for. The entry keeps its own
-- score, and its id, which tells who was first.
CREATE TABLE rescores (
    entry BIGINT NOT NULL REFERENCES entries (id) ON DELETE CASCADE,
    rules TEXT NOT NULL,
    -- These are NULL if it fails.
    turns BIGINT,
    size BIGINT,
    workers BIGINT,
    medal TEXT,
    PRIMARY KEY (entry, rules)
);
