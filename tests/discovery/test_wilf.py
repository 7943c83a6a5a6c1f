import json
import re
from itertools import product
from pathlib import Path

import pytest
import yaml

import invseq_rules
from invseq_rules import Av, InputError
from invseq_rules.discovery import wilf
from invseq_rules.discovery.families import patterns_of_length

SPECS = Path(__file__).parents[2] / "specs"
RUN = ["wilf", "--length", 3, "-n", 10, "--jobs", 1, "--format", "json", "--no-proofs"]


def classify(cli, *arguments):
    result = cli("wilf", *arguments, "--format", "json", "--jobs", 1)
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def test_the_papers_48_classes_are_rediscovered(cli):
    """The specs hold the paper's tables: who is equivalent to whom, and the count at n = 8."""
    expected = {}
    for path in SPECS.glob("*.yaml"):
        spec = yaml.load(path.read_bytes(), yaml.BaseLoader)
        names = sorted(",".join(sorted(member["patterns"])) for member in spec.get("classes", [spec]))
        expected[str(int(path.name[:5]))] = names
    found = classify(cli, "--length", 3, "--size", 2, "-n", 12, "--no-proofs")
    assert (found["n"], len(found["classes"]), found["separated_at"]) == (12, 48, 7)
    assert {each["terms"][7]: each["members"] for each in found["classes"]} == expected
    assert [names for each in found["classes"] for names in each["equal_sets"]] == [
        ["001,101", "001,102", "001,201"],
        ["012,102", "012,120"],
        ["011,101", "011,110"],
        ["021,201", "021,210"],
    ]


@pytest.mark.slow
def test_the_75_patterns_of_length_4_fall_in_64_classes(cli):
    classes = classify(cli, "--length", 4, "--size", 1, "-n", 10)["classes"]
    assert (len(classes), sum(len(each["members"]) for each in classes)) == (64, 75)


@pytest.mark.slow
def test_sets_of_three_patterns_fall_in_137_classes(cli):
    """Callan, Jelínek and Mansour (Electronic Journal of Combinatorics 30:3, 2023) leave 137 unseparated."""
    assert len(classify(cli, "--length", 3, "--size", 3, "-n", 11)["classes"]) == 137


@pytest.mark.slow
def test_the_triples_are_grouped_as_enumeration_groups_them(cli):
    classes = classify(cli, "--triples", "-n", 6)["classes"]
    by_members, by_counts = {}, {}
    for name in sorted(name for each in classes for name in each["members"]):
        members = tuple(tuple(Av(name).of_length(n)) for n in range(7))
        by_members.setdefault(members, []).append(name)
        by_counts.setdefault(tuple(map(len, members)), []).append(name)
    assert sum(map(len, by_counts.values())) == 7**3
    assert sorted(each["members"] for each in classes) == sorted(by_counts.values())
    equal = sorted(names for each in classes for names in each["equal_sets"])
    assert equal == sorted(names for names in by_members.values() if len(names) > 1)
    assert all(each["proved_equal_sets"] == each["equal_sets"] for each in classes)


def test_equal_sets_are_told_from_equal_counts_also_when_they_part_late(cli):
    assert Av("0123401").of_length(6) == Av("0123410").of_length(6)
    (found,) = classify(cli, "01,0000000", "01,0000000,10", "01,0000000,(<,-,-)", "-n", 9)["classes"]
    assert len(found["equal_sets"][0]) == 3
    (found,) = classify(cli, "0123401", "0123410", "-n", 7)["classes"]
    assert found["equal_sets"] == []


def test_only_classes_that_still_agree_are_taken_further(cli):
    found = classify(cli, "201", "210", "1302", "-n", 40)
    assert {tuple(each["members"]): len(each["terms"]) == 40 for each in found["classes"]} == {
        ("201", "210"): True,
        ("1302",): False,
    }


def test_the_text_says_how_far_agreement_goes(cli):
    text = cli("wilf", "021", "021,201", "010,120", "010,110", "-n", 9, "--jobs", 1).stdout
    assert "021 = 021,201" in text
    assert "3 Wilf classes among 4 classes; all have separated by n = 7." in text
    assert "up to n = 9" in text


def test_proved_equivalences_are_told_from_those_that_agree_so_far(cli):
    by_series, by_rule, by_words, open_ = (
        ["001", "010,012"],
        ["201", "210"],
        ["010", "010,0102"],
        ["101", "110"],
    )
    found = classify(cli, *by_series, *by_rule, *by_words, *open_, "-n", 8)["classes"]
    assert {tuple(each["members"]): (each["proved"], each["proved_equivalent"]) for each in found} == {
        **{tuple(names): (True, [names]) for names in (by_series, by_rule, by_words)},
        tuple(open_): (False, []),
    }
    assert [names for each in found for names in each["proved_equal_sets"]] == [by_words]
    text = cli("wilf", *by_rule, *open_, "101,1012", "-n", 8, "-j1").stdout
    assert re.findall("proved for all n.*", text) == ["proved for all n: 101 = 101,1012", "proved for all n"]
    assert "not marked as proved is evidence" in text


def test_without_proofs_nothing_is_proved(cli):
    found = classify(cli, "201", "210", "000", "--no-proofs")["classes"]
    assert [(each["proved"], each["proved_equivalent"]) for each in found] == [(None, []), (False, [])]
    assert "evidence, not proof" in cli("wilf", "201", "210", "--no-proofs", "-j1").stdout


def test_classes_that_part_beyond_n_are_proved_to(cli):
    """Only the zeros avoid 01, so with k zeros forbidden as well, the count is first 0 at n = k."""
    names = ["0" * 12 + ",01", "0" * 15 + ",01", "01"]
    (found,) = classify(cli, *names, "-n", 6)["classes"]
    assert (found["proved"], found["proved_equal_sets"], found["separated_at"]) == (False, [], 15)
    assert found["proved_distinct"] == [[name] for name in names]
    assert "proved to differ by n = 15" in cli("wilf", *names, "-n", 6, "-j1").stdout


@pytest.mark.slow
def test_what_is_proved_at_a_small_n_holds_at_a_larger_one(cli):
    early = classify(cli, "--length", 3, "--size", 2, "-n", 4)["classes"]
    for names in (names for each in early for names in each["proved_equivalent"]):
        assert len({tuple(Av(name).counts(11)) for name in names}) == 1
    for names in (names for each in early for names in each["proved_equal_sets"]):
        assert len({tuple(Av(name).of_length(7)) for name in names}) == 1
    split = [each for each in early if each["proved_distinct"]]
    for each in split:
        n, groups = each["separated_at"], each["proved_distinct"]
        apart = [len({tuple(Av(names[0]).counts(k)) for names in groups}) for k in (n - 1, n)]
        assert apart[0] < apart[1] == len(groups)
    assert split


def test_the_function_prints_what_the_command_does(cli):
    found = invseq_rules.wilf([Av("021"), ["021", "201"], "000"], n=9)
    assert f"{found!r}\n" == cli("wilf", "021", "021,201", "000", "-n", 9, "-j1").stdout
    assert [(each.members, each.proved) for each in found.classes] == [
        (["000"], None),
        (["021", "021,201"], True),
    ]
    for classes in ("021", [], 21):
        with pytest.raises(InputError, match="list of classes"):
            invseq_rules.wilf(classes)


@pytest.mark.parametrize("length", [1, 2, 3, 4, 5])
def test_patterns_of_a_length(length):
    words = [w for w in product(range(length), repeat=length) if set(w) == set(range(max(w) + 1))]
    assert patterns_of_length(length) == words


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--length 4 --size 3", "67,525 classes.*--force"),
        ("--length 30 --size 900", "--force"),
        ("--length 3 --size 14", "13 in all"),
        ("--size 2", "--length"),
        ("", "name some classes"),
    ],
)
def test_an_unusable_family_is_refused(cli, arguments, cause):
    result = cli("wilf", *arguments.split())
    assert result.exit_code == 2
    assert re.search(cause, result.stderr)


@pytest.fixture
def jobs(monkeypatch):
    """The classes that are counted. Once `stop_after` of them are, the run is interrupted."""

    class Jobs(list):
        stop_after = None

    def count(job):
        if len(done) == done.stop_after:
            raise KeyboardInterrupt
        done.append((job.name, job.goal))
        return original(job)

    done, original = Jobs(), wilf._CountJob.__call__
    monkeypatch.setattr(wilf._CountJob, "__call__", count)
    return done


def test_an_interrupted_run_goes_on_without_redoing_or_losing_work(cli, write, jobs):
    whole, all_jobs = cli(*RUN).stdout, list(jobs)
    jobs.clear()
    jobs.stop_after = 5
    assert cli(*RUN, "--resume", "run.jsonl").exit_code == 130
    jobs.stop_after = None
    assert cli(*RUN, "--resume", "run.jsonl").stdout == whole
    assert jobs == all_jobs

    saved = Path("run.jsonl").read_bytes()
    write("run.jsonl", saved[:-20])
    jobs.clear()
    assert cli(*RUN, "--resume", "run.jsonl").stdout == whole
    assert (jobs, Path("run.jsonl").read_bytes()) == (all_jobs[-1:], saved)


VERSION_1 = (
    '{"format": "invseq-rules wilf", "version": 1, "n": 3, "classes": 1, "family": '
    '"13715f6c8b48ed1b00f509ca29bc826bd04fd6f1ce8d8ebe27fb286312ce3ba1", "plugins": []}\n'
    '{"class": "010", "goal": 3, "counts": ["1", "1", "2", "5"], "digest": "0123456789abcdef"}\n'
)


def test_a_file_of_version_1_opens(cli, write, jobs):
    found = classify(cli, "010", "-n", 3, "--resume", write("run.jsonl", VERSION_1))
    assert (found["classes"][0]["terms"], jobs) == (["1", "2", "5"], [])


@pytest.mark.parametrize(
    ("content", "arguments", "cause"),
    [
        (VERSION_1, ["010", "-n", 4], "other arguments"),
        (VERSION_1, ["000", "-n", 3], "other arguments"),
        (VERSION_1.replace('"version": 1', '"version": 2'), ["010", "-n", 3], "format version 2"),
        (VERSION_1.replace(', "5"', ""), ["010", "-n", 3], "run.jsonl:2: the record is damaged"),
        ("my thesis", ["010", "-n", 3], "not a resume file"),
    ],
)
def test_a_foreign_resume_file_is_refused_and_kept(cli, write, content, arguments, cause):
    path = write("run.jsonl", content)
    result = cli("wilf", *arguments, "--resume", path)
    assert (result.exit_code, path.read_text()) == (2, content)
    assert cause in result.stderr
