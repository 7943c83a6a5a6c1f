; invseq-rules certificate of equal sets, version 1
; Theorem. For all n >= 1, an inversion sequence of length n
;   avoids 021
; if and only if it
;   fits the positive entries weakly increase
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

; Where letter 3 of an occurrence of 021 can stand.
(define-fun S1 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (< a1 i) (< (e a2) (e i)) (> (e a1) (e i))))
(declare-fun first.S1 (Int Int) Int)
; Where letter 2 of an occurrence of 021 can stand.
(define-fun S2 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (< (e a1) (e i)) (<= (first.S1 i a1) n)))
(declare-fun first.S2 (Int) Int)
; Where letter 1 of an occurrence of 021 can stand.
(define-fun S3 ((i Int)) Bool
  (<= (first.S2 i) n))
(declare-fun first.S3 () Int)
; e avoids 021.
(define-fun left () Bool
  (not (<= first.S3 n)))

(define-fun S4 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (> (e a1) (e i)) (> (e i) 0)))
(declare-fun first.S4 (Int) Int)
(define-fun S5 ((i Int)) Bool
  (and (> (e i) 0) (<= (first.S4 i) n)))
(declare-fun first.S5 () Int)
; e fits: the positive entries weakly increase
(define-fun right () Bool
  (not (<= first.S5 n)))

; The helper facts that are used below.
(define-fun bounded ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n)) (and (<= 0 (e i)) (< (e i) i))))
(define-fun first.S5.belongs () Bool
  (or (= first.S5 (+ n 1)) (and (<= 1 first.S5) (<= first.S5 n) (S5 first.S5))))
(declare-fun last-smallest.S4 (Int) Int)
(define-fun last-smallest.S4.belongs ((a1 Int)) Bool
  (or (and (> (first.S4 a1) n) (= (last-smallest.S4 a1) (+ n 1))) (and (<= 1 (last-smallest.S4 a1)) (<= (last-smallest.S4 a1) n) (S4 a1 (last-smallest.S4 a1)))))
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
(define-fun first.S5.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S5 i)) (and (<= first.S5 n) (<= first.S5 i))))
(define-fun first.S4.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S4 a1 i)) (and (<= (first.S4 a1) n) (<= (first.S4 a1) i))))

; Suppose that e is in one of the two sets and not in the other.
(assert (distinct left right))

; Case 1: (and left (<= first.S5 n))
(assert (bounded 1))
(assert first.S5.belongs)
(define-fun p1 () Int first.S5)
(assert (bounded p1))
(assert (last-smallest.S4.belongs p1))
(define-fun p2 () Int (last-smallest.S4 p1))
(assert (bounded p2))
(assert (first.S3.leads 1))
(assert (first.S2.leads 1 p1))
(assert (first.S1.leads p1 1 p2))

; Case 2: (and right (<= first.S3 n))
(assert first.S3.belongs)
(define-fun p3 () Int first.S3)
(assert (first.S2.belongs p3))
(assert (bounded p3))
(define-fun p4 () Int (first.S2 p3))
(assert (first.S1.belongs p4 p3))
(assert (first.S5.leads p4))
(define-fun p5 () Int (first.S1 p4 p3))
(assert (first.S4.leads p4 p5))

; Every case is contradictory.
(check-sat)
; sha256 f60e18f2fa390c56b6b8f94a1fdf58bf3b9954fa51c8f7d92f2d10b6d60e69aa
