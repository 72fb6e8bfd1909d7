import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import pytest
from platformdirs import user_cache_path

import underframe as uf
from underframe.cache import edition, remembered, store
from underframe.cache.keys import key_of
from underframe.cache.store import Store, active_store


def test_values_that_differ_have_keys_that_differ():
    values = [1, 1.0, "1", b"1", True, None, "None", (1,), ((1,),), (1, 1), (11,), ((1,), 1), ((1, 1),), {1: 1}, {1}]
    values += [0.0, -0.0, 0.1 + 0.2, 0.3, np.zeros(2), np.zeros((2, 1)), np.zeros(2, int), uf.Step(1, 2), uf.Step(2, 1)]
    assert len(set(map(key_of, values))) == len(values)
    assert key_of(uf.Step(1, 2)) == key_of(uf.Step(1, 2))


def test_what_brings_its_own_code_has_no_key():
    @dataclass(frozen=True)
    class Mine(uf.Step):
        pass

    assert [key_of((1, each)) for each in (Mine(1, 2), lambda: 1, object())] == [None] * 3


@pytest.mark.parametrize("damage", [lambda b: b[:-1], lambda b: b"", lambda b: b.replace(b"steel", b"stool")])
def test_a_damaged_entry_is_made_again(tmp_path, monkeypatch, damage):
    monkeypatch.setenv("UNDERFRAME_CACHE", str(tmp_path))
    assert [remembered(lambda made=made: made, "key") for made in ("steel", "brass")] == ["steel", "steel"]
    (entry,) = tmp_path.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [remembered(lambda made=made: made, "key") for made in ("brass", "steel")] == ["brass", "brass"]


def test_it_is_on_unless_it_is_turned_off(monkeypatch):
    monkeypatch.delenv("UNDERFRAME_CACHE")
    assert active_store().folder == user_cache_path("underframe", appauthor=False)
    monkeypatch.setenv("UNDERFRAME_CACHE", "off")
    assert active_store() is None


def test_a_folder_that_cannot_be_used_only_costs_time(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("UNDERFRAME_CACHE", str(tmp_path / "file/cache"))
    assert [remembered(lambda made=made: made, "key") for made in (1, 2)] == [1, 2]


def test_the_limit_drops_the_longest_unused_and_nothing_of_the_user_s(tmp_path):
    (tmp_path / "mine.entry").write_bytes(bytes(200_000))
    cache = Store(tmp_path, 100_000)
    for number in range(30):
        cache.put(str(number), bytes(10_000))
        os.utime(cache._path(str(number)), (number, number))
        assert (cache.get("0") is not None, cache.size() <= 100_000) == (True, True)
    assert (cache.get("1"), cache.get("29") is not None) == (None, True)
    assert (cache.trim(0), [path.name for path in tmp_path.iterdir()]) == (0, ["mine.entry"])


def test_builds_at_once_read_only_whole_and_right_entries(tmp_path):
    def build(_):
        cache, hits = Store(tmp_path, 400_000), 0
        for number in (number % 5 for number in range(40)):
            cache.put(str(number), value := bytes([number]) * 100_000)
            found = cache.get(str(number))
            assert found in (None, (value,))
            hits += found is not None
        return hits

    with ThreadPoolExecutor(3) as pool:
        assert min(pool.map(build, range(3))) > 0


def test_other_code_or_libraries_find_nothing(tmp_path, monkeypatch):
    first = edition.edition()
    (tmp_path / "cadquery-9.9.dist-info").mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    second = edition.edition.__wrapped__()
    assert second != first
    source = tmp_path / "plate.py"
    monkeypatch.setattr(edition, "_PACKAGE", tmp_path)
    monkeypatch.setattr(edition, "_files", lambda: [source])
    hashes = {(source.write_text(text), edition.package_hash.__wrapped__())[1] for text in ("a = 1", "a = 2")}
    assert (len(hashes), edition.edited_while_running()) == (2, True)
    monkeypatch.undo()
    (cache := Store(tmp_path, 10**6)).put("key", 1)
    assert cache.get("key") == (1,)
    monkeypatch.setattr(store, "edition", lambda: second)
    assert cache.get("key") is None
