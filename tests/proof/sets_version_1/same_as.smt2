; invseq-rules certificate of equal sets, version 1
; Theorem. For all n >= 1, an inversion sequence of length n
;   avoids 001,110
; if and only if it
;   avoids (>=,!=,-)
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

; Where letter 3 of an occurrence of 001 can stand.
(define-fun S1 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (< a1 i) (< (e a2) (e i)) (< (e a1) (e i))))
(declare-fun first.S1 (Int Int) Int)
; Where letter 2 of an occurrence of 001 can stand.
(define-fun S2 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (= (e a1) (e i)) (<= (first.S1 i a1) n)))
(declare-fun first.S2 (Int) Int)
; Where letter 1 of an occurrence of 001 can stand.
(define-fun S3 ((i Int)) Bool
  (<= (first.S2 i) n))
(declare-fun first.S3 () Int)
; Where letter 3 of an occurrence of 110 can stand.
(define-fun S4 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (< a1 i) (> (e a2) (e i)) (> (e a1) (e i))))
(declare-fun first.S4 (Int Int) Int)
; Where letter 2 of an occurrence of 110 can stand.
(define-fun S5 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (= (e a1) (e i)) (<= (first.S4 i a1) n)))
(declare-fun first.S5 (Int) Int)
; Where letter 1 of an occurrence of 110 can stand.
(define-fun S6 ((i Int)) Bool
  (<= (first.S5 i) n))
(declare-fun first.S6 () Int)
; e avoids 001,110.
(define-fun left () Bool
  (and (not (<= first.S3 n)) (not (<= first.S6 n))))

; Where letter 3 of an occurrence of (>=,!=,-) can stand.
(define-fun S7 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (distinct (e a1) (e i))))
(declare-fun first.S7 (Int) Int)
; Where letter 2 of an occurrence of (>=,!=,-) can stand.
(define-fun S8 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (>= (e a1) (e i)) (<= (first.S7 i) n)))
(declare-fun first.S8 (Int) Int)
; Where letter 1 of an occurrence of (>=,!=,-) can stand.
(define-fun S9 ((i Int)) Bool
  (<= (first.S8 i) n))
(declare-fun first.S9 () Int)
; e avoids: (>=,!=,-)
(define-fun right () Bool
  (not (<= first.S9 n)))

; The helper facts that are used below.
(define-fun first.S9.belongs () Bool
  (or (= first.S9 (+ n 1)) (and (<= 1 first.S9) (<= first.S9 n) (S9 first.S9))))
(define-fun first.S8.belongs ((a1 Int)) Bool
  (or (= (first.S8 a1) (+ n 1)) (and (<= 1 (first.S8 a1)) (<= (first.S8 a1) n) (S8 a1 (first.S8 a1)))))
(define-fun bounded ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n)) (and (<= 0 (e i)) (< (e i) i))))
(define-fun first.S7.belongs ((a1 Int)) Bool
  (or (= (first.S7 a1) (+ n 1)) (and (<= 1 (first.S7 a1)) (<= (first.S7 a1) n) (S7 a1 (first.S7 a1)))))
(define-fun first.S6.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S6 i)) (and (<= first.S6 n) (<= first.S6 i))))
(define-fun first.S5.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S5 a1 i)) (and (<= (first.S5 a1) n) (<= (first.S5 a1) i))))
; The entries with e(i) < i - 1.
(define-fun unsaturated ((i Int)) Bool
  (< (e i) (- i 1)))
(declare-fun first.unsaturated () Int)
(define-fun first.unsaturated.belongs () Bool
  (or (= first.unsaturated (+ n 1)) (and (<= 1 first.unsaturated) (<= first.unsaturated n) (unsaturated first.unsaturated))))
(define-fun first.S7.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S7 a1 i)) (and (<= (first.S7 a1) n) (<= (first.S7 a1) i))))
(define-fun first.unsaturated.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (unsaturated i)) (and (<= first.unsaturated n) (<= first.unsaturated i))))
(define-fun first.S4.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S4 a1 a2 i)) (and (<= (first.S4 a1 a2) n) (<= (first.S4 a1 a2) i))))
(define-fun first.S3.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S3 i)) (and (<= first.S3 n) (<= first.S3 i))))
(define-fun first.S2.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S2 a1 i)) (and (<= (first.S2 a1) n) (<= (first.S2 a1) i))))
(define-fun first.S1.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S1 a1 a2 i)) (and (<= (first.S1 a1 a2) n) (<= (first.S1 a1 a2) i))))
(define-fun first.S9.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S9 i)) (and (<= first.S9 n) (<= first.S9 i))))
(define-fun first.S8.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S8 a1 i)) (and (<= (first.S8 a1) n) (<= (first.S8 a1) i))))
(define-fun first.S3.belongs () Bool
  (or (= first.S3 (+ n 1)) (and (<= 1 first.S3) (<= first.S3 n) (S3 first.S3))))
(define-fun first.S2.belongs ((a1 Int)) Bool
  (or (= (first.S2 a1) (+ n 1)) (and (<= 1 (first.S2 a1)) (<= (first.S2 a1) n) (S2 a1 (first.S2 a1)))))
(define-fun first.S1.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S1 a1 a2) (+ n 1)) (and (<= 1 (first.S1 a1 a2)) (<= (first.S1 a1 a2) n) (S1 a1 a2 (first.S1 a1 a2)))))
(define-fun first.S6.belongs () Bool
  (or (= first.S6 (+ n 1)) (and (<= 1 first.S6) (<= first.S6 n) (S6 first.S6))))
(define-fun first.S5.belongs ((a1 Int)) Bool
  (or (= (first.S5 a1) (+ n 1)) (and (<= 1 (first.S5 a1)) (<= (first.S5 a1) n) (S5 a1 (first.S5 a1)))))
(define-fun first.S4.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S4 a1 a2) (+ n 1)) (and (<= 1 (first.S4 a1 a2)) (<= (first.S4 a1 a2) n) (S4 a1 a2 (first.S4 a1 a2)))))

; Suppose that e is in one of the two sets and not in the other.
(assert (distinct left right))

; Case 1: (and left (<= first.S9 n))
(assert first.S9.belongs)
(define-fun p1 () Int first.S9)
(assert (first.S8.belongs p1))
(assert (bounded p1))
(define-fun p2 () Int (first.S8 p1))
(assert (bounded p2))
(assert (first.S7.belongs p2))
(assert (first.S6.leads p1))
(assert (first.S5.leads p1 p2))
(assert first.unsaturated.belongs)
(define-fun p3 () Int first.unsaturated)
(assert (bounded p3))
(assert (first.S7.leads p3 p1))
(assert (first.unsaturated.leads (- p3 1)))
(define-fun p4 () Int (first.S7 p2))
(assert (first.S4.leads p2 p1 p4))
(assert (first.S3.leads p1))
(assert (first.S2.leads p1 p2))
(assert (first.S1.leads p2 p1 p4))
(assert (first.unsaturated.leads p2))
(assert (first.S9.leads (+ (e p2) 1)))
(assert (first.S8.leads (+ (e p2) 1) p2))
(assert (first.unsaturated.leads (+ (e p2) 1)))
(assert (first.S9.leads (- p3 1)))
(assert (first.S8.leads (- p3 1) p3))

; Case 2: (and right (<= first.S3 n))
(assert first.S3.belongs)
(define-fun p5 () Int first.S3)
(assert (first.S2.belongs p5))
(define-fun p6 () Int (first.S2 p5))
(assert (bounded p6))
(assert (first.S1.belongs p6 p5))
(define-fun p7 () Int (first.S1 p6 p5))
(assert (bounded p7))
(assert (first.S9.leads p5))
(assert (first.S8.leads p5 p6))
(assert (first.S7.leads p6 p7))

; Case 3: (and right (<= first.S6 n))
(assert first.S6.belongs)
(define-fun p8 () Int first.S6)
(assert (first.S5.belongs p8))
(define-fun p9 () Int (first.S5 p8))
(assert (first.S4.belongs p9 p8))
(assert (first.S9.leads p8))
(assert (first.S8.leads p8 p9))
(assert (first.S7.leads p9 n))
(define-fun p10 () Int (first.S4 p9 p8))
(assert (first.S7.leads p10 n))
(assert (first.S9.leads p9))
(assert (first.S8.leads p9 p10))

; Every case is contradictory.
(check-sat)
; sha256 49bc7bc8d488ff5084749880dcce0c0577f82242aeeef09b13139e3e9a2c5819
