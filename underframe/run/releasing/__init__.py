"""From a build that passes to a release: revisions, packs for the trades, and a folder that is never changed."""
