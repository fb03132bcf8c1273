"""A search with a time limit borrows idle workers, and gives them back."""

import json
import os
import subprocess
import unittest
from pathlib import Path

import shops
from harness import (BINARY, SANITIZED, Test, encode, environment, next_event, read_answer,
                     read_events, run, wait_until)

SCHEDULE = "/v1/schedule"
FLAGS = ("--workers", 2, "--max-time-limit", 3600)
MIB = 2 ** 20
SECONDS = 4 if SANITIZED else 0.5  # for the threads to exchange some plans


def search(seconds=3600, jobs=30, **options):
    """No proof ends it."""
    return shops.job_shop(jobs, 20) | {
        "options": {"preemption": "none", "time_limit": seconds, **options}}


def late_orders(seconds, jobs=30):
    """Its goal is a sum, so the threads anneal."""
    shop = search(seconds, jobs, objective="total_tardiness")
    return shop | {"operators": 12, "jobs": [job | {"due": 600} for job in shop["jobs"]]}


@unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "one processor has none to lend")
class Lending(Test):
    def begin_search(self, service, shop):
        connection = self.closing(service.begin(shop))
        service.await_metric("workers_lent", 1)
        return connection

    def test_a_worker_is_given_back_for_each_request_and_borrowed_again(self):
        service = self.start(*FLAGS, "--queue-timeout", 600)
        self.begin_search(service, search())
        for _ in range(5):
            self.assert_ok(service.post(SCHEDULE, shops.SMALL))
            service.await_metric("workers_lent", 1)

    def test_a_second_search_takes_the_worker_and_borrows_in_its_turn(self):
        service = self.start(*FLAGS, "--queue-timeout", 600)
        first = self.begin_search(service, search())
        self.closing(service.begin(late_orders(3600)))
        service.await_metric("workers_busy", 2)
        self.assertEqual(service.metric("workers_lent"), 0)
        first.close()
        service.await_metric("workers_lent", 1)
        self.assertEqual(service.metric("workers_busy"), 1)

    def test_a_client_that_leaves_frees_every_worker_and_all_memory(self):
        service = self.start(*FLAGS)
        for shop in search(), late_orders(3600):
            self.begin_search(service, shop).close()
            for series in "workers_busy", "workers_lent", "memory_used_bytes":
                service.await_metric(series, 0)

    def test_a_shutdown_still_answers_with_the_best_plan(self):
        service = self.start(*FLAGS, "--grace", 3600)
        connection = self.begin_search(service, search())
        service.hurry()
        self.assertEqual(self.assert_ok(read_answer(connection)).json["status"], "feasible")
        service.stop(send=None)

    def test_one_thread_borrows_none(self):
        service = self.start(*FLAGS)
        next_event(self.closing(service.follow(search(), SCHEDULE + "?threads=1")))
        while service.processor_time() < 0.5:
            self.assertEqual(service.metric("workers_lent"), 0)

    def test_progress_only_improves_and_the_answer_is_no_worse(self):
        service = self.start(*FLAGS)
        for shop in search(SECONDS, jobs=15), late_orders(SECONDS, jobs=15):
            *progress, (name, answer) = read_events(self.closing(service.follow(shop)))
            self.assertEqual(name, "answer")
            goals = [json.loads(data).get("goals") for _, data in [*progress, (name, answer)]]
            values = [listed[0]["value"] for listed in goals if listed]
            self.assertEqual(values, sorted(values, reverse=True))

    def test_memory_that_is_enough_for_one_thread_is_enough(self):
        def fits(memory, threads, shop):
            done = run("solve", "-", "--max-request-memory", memory, "--threads", threads,
                       stdin=shop)
            self.assertIn(done.returncode, (0, 2), done.stderr)
            return done.returncode == 0

        # On a busy machine a timed search may skip a method and its memory; a counted one cannot.
        timed, counted = late_orders(0.2, jobs=15), late_orders(0.2, jobs=15)
        del counted["options"]["time_limit"]
        memory = MIB // 4
        while not (fits(memory, 1, timed) and fits(memory, 1, counted)):
            memory += memory // 2
        for more in 1.25, 1.6, 2, 3:
            self.assertTrue(fits(int(more * memory), 2, timed), more)

    def test_the_command_line_uses_another_processor(self):
        def others_have_worked():
            threads = (path for path in Path(f"/proc/{process.pid}/task").iterdir()
                       if path.name != str(process.pid))
            user_ticks = (int((path / "stat").read_text().rsplit(")", 1)[1].split()[11])
                          for path in threads)
            return sum(user_ticks) > 10

        shop = self.folder() / "shop.json"
        shop.write_bytes(encode(search()))
        with subprocess.Popen([BINARY, "solve", shop, "--max-time-limit", "3600"],
                              env=environment()) as process:
            try:
                wait_until(others_have_worked, "another thread has searched")
                self.assertIsNone(process.poll())
            finally:
                process.kill()


class Option(Test):
    @unittest.skipIf(SANITIZED, "the default limit of 10 seconds may end so slow a search")
    def test_without_a_time_limit_the_number_of_threads_changes_no_byte(self):
        service = self.start(*FLAGS)
        shop = shops.job_shop(6, 6) | {"operators": 4}
        answers = {self.assert_ok(service.post(SCHEDULE + query, shop)).body
                   for query in ("", "?threads=1", "?threads=8")}
        self.assertEqual(len(answers), 1)

    def test_it_is_a_whole_number_from_one(self):
        service = self.start()
        for threads in 0, -1, 1.5, "all":
            answer = service.post(SCHEDULE, shops.SMALL | {"options": {"threads": threads}})
            self.assert_problem(answer, 422, "invalid")
            self.assertIn("/options/threads", answer.text)
