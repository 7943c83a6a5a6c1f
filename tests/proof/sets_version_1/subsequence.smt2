; invseq-rules certificate of equal sets, version 1
; Theorem. For all n >= 1, an inversion sequence of length n
;   avoids 012
; if and only if it
;   fits the positive entries satisfy (e1 >= ... >= en)
;
; Any SMT solver answers "unsat" to this file. `invseq-rules verify` also checks that it says the above.
;
; The entries are (e 1) to (e n). S1, S2, ... are selections: sets of positions i, which may depend on
; numbers a1, a2, ... The first member of S1 is first.S1, or n + 1 if it has none; likewise last.S1,
; first-largest.S1 (the first with the largest entry), and so on; size.S1 is the number of members.
; Beside the definitions we assume only instances of these facts, which hold for all arguments:
;   bounded    0 <= e(i) < i
;   .belongs   such a leader is a member, unless there is none
;   .leads     if i is a member then there is a leader, and i does not come before it in its order
;   .fits      the members lie between the first and the last

(set-logic QF_UFLIA)
(declare-const n Int)
(declare-fun e (Int) Int)
(assert (<= 1 n))

; Where letter 3 of an occurrence of 012 can stand.
(define-fun S1 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (< a1 i) (< (e a2) (e i)) (< (e a1) (e i))))
(declare-fun first.S1 (Int Int) Int)
; Where letter 2 of an occurrence of 012 can stand.
(define-fun S2 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (< (e a1) (e i)) (<= (first.S1 i a1) n)))
(declare-fun first.S2 (Int) Int)
; Where letter 1 of an occurrence of 012 can stand.
(define-fun S3 ((i Int)) Bool
  (<= (first.S2 i) n))
(declare-fun first.S3 () Int)
; e avoids 012.
(define-fun left () Bool
  (not (<= first.S3 n)))

(define-fun S4 ((i Int)) Bool
  (> (e i) 0))
(declare-fun last.S4 () Int)
(declare-fun first.S4 () Int)
; The entries from a1 on that cannot be in one run of >= with the entry at a2.
(define-fun S5 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (<= a1 i) (< i a2) (> (e i) 0) (not (>= (e i) (e a2)))))
(declare-fun first.S5 (Int Int) Int)
; Where a run of >= from a1 cannot reach.
(define-fun S6 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (> (e i) 0) (<= (first.S5 a1 i) n)))
(declare-fun first.S6 (Int) Int)
; e fits: the positive entries satisfy (e1 >= ... >= en)
(define-fun right () Bool
  (or (> last.S4 n) (and (<= first.S4 last.S4) (or (< last.S4 (first.S6 first.S4)) (> (first.S6 first.S4) n)))))

; The helper facts that are used below.
(define-fun bounded ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n)) (and (<= 0 (e i)) (< (e i) i))))
(define-fun last.S4.belongs () Bool
  (or (and (> first.S4 n) (= last.S4 (+ n 1))) (and (<= 1 last.S4) (<= last.S4 n) (S4 last.S4))))
(define-fun first.S4.belongs () Bool
  (or (= first.S4 (+ n 1)) (and (<= 1 first.S4) (<= first.S4 n) (S4 first.S4))))
(define-fun first.S6.belongs ((a1 Int)) Bool
  (or (= (first.S6 a1) (+ n 1)) (and (<= 1 (first.S6 a1)) (<= (first.S6 a1) n) (S6 a1 (first.S6 a1)))))
(define-fun first.S5.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S5 a1 a2) (+ n 1)) (and (<= 1 (first.S5 a1 a2)) (<= (first.S5 a1 a2) n) (S5 a1 a2 (first.S5 a1 a2)))))
(define-fun first.S4.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S4 i)) (and (<= first.S4 n) (<= first.S4 i))))
(define-fun first.S3.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S3 i)) (and (<= first.S3 n) (<= first.S3 i))))
(define-fun first.S2.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S2 a1 i)) (and (<= (first.S2 a1) n) (<= (first.S2 a1) i))))
(define-fun first.S1.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S1 a1 a2 i)) (and (<= (first.S1 a1 a2) n) (<= (first.S1 a1 a2) i))))
(define-fun first.S3.belongs () Bool
  (or (= first.S3 (+ n 1)) (and (<= 1 first.S3) (<= first.S3 n) (S3 first.S3))))
(define-fun first.S2.belongs ((a1 Int)) Bool
  (or (= (first.S2 a1) (+ n 1)) (and (<= 1 (first.S2 a1)) (<= (first.S2 a1) n) (S2 a1 (first.S2 a1)))))
(define-fun first.S1.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S1 a1 a2) (+ n 1)) (and (<= 1 (first.S1 a1 a2)) (<= (first.S1 a1 a2) n) (S1 a1 a2 (first.S1 a1 a2)))))
(define-fun last.S4.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S4 i)) (and (<= last.S4 n) (>= last.S4 i))))
(define-fun first.S6.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S6 a1 i)) (and (<= (first.S6 a1) n) (<= (first.S6 a1) i))))
(define-fun first.S5.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S5 a1 a2 i)) (and (<= (first.S5 a1 a2) n) (<= (first.S5 a1 a2) i))))

; Suppose that e is in one of the two sets and not in the other.
(assert (distinct left right))

; Case 1: (and left (not (or (> last.S4 n) (and (<= first.S4 last.S4) (or (< last.S4 (first.S6 first.S4)) (> (first.S6 first.S4) n))))))
(assert (bounded 1))
(assert last.S4.belongs)
(assert first.S4.belongs)
(define-fun p1 () Int first.S4)
(assert (bounded p1))
(assert (first.S6.belongs p1))
(define-fun p2 () Int (first.S6 p1))
(assert (first.S5.belongs p1 p2))
(define-fun p3 () Int last.S4)
(assert (first.S4.leads p3))
(assert (first.S3.leads 1))
(define-fun p4 () Int (first.S5 p1 p2))
(assert (first.S2.leads 1 p4))
(assert (first.S1.leads p4 1 p2))

; Case 2: (and right (<= first.S3 n))
(define-fun p5 () Int first.S4)
(assert (first.S6.belongs p5))
(assert first.S3.belongs)
(define-fun p6 () Int first.S3)
(assert (first.S2.belongs p6))
(assert (bounded p6))
(define-fun p7 () Int (first.S2 p6))
(assert (first.S1.belongs p7 p6))
(assert (last.S4.leads p7))
(assert (first.S4.leads p7))
(define-fun p8 () Int (first.S1 p7 p6))
(assert (first.S6.leads p5 p8))
(assert (first.S5.leads p5 p8 p7))
(define-fun p9 () Int (first.S6 p5))
(assert (last.S4.leads p9))

; Every case is contradictory.
(check-sat)
; sha256 4c9579c0c60577f9f606f0075313edffa836d75199b505281803bd6a2a134394
