-- When it arrived. NULL in rows from before this column. All times are milliseconds since 1970.
ALTER TABLE entries ADD COLUMN received BIGINT;

-- An entry's `published` may also be 2: private until its level's round closes, and 1 from then on.

-- A round that has closed. Whatever is written after its row is late, on any server's clock.
CREATE TABLE closings (
    level TEXT NOT NULL,
    closes BIGINT NOT NULL,
    revision BIGINT NOT NULL,
    -- The level's rules then, and its number of scored cases. The standings stay under these.
    rules TEXT NOT NULL,
    cases BIGINT NOT NULL,
    PRIMARY KEY (level, closes)
);

-- A submission that arrived just in time and is being verified. Its round does not close meanwhile.
CREATE TABLE holds (
    id BIGINT PRIMARY KEY,
    level TEXT NOT NULL,
    -- In case its server dies.
    expires BIGINT NOT NULL
);
