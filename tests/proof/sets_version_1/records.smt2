; invseq-rules certificate of equal sets, version 1
; Theorem. For all n >= 1, an inversion sequence of length n
;   avoids 000,102
; if and only if it
;   fits no value occurs three times and before each strict right-to-left maximum, the entries less than it weakly increase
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

; Where letter 3 of an occurrence of 000 can stand.
(define-fun S1 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (< a1 i) (= (e a2) (e i)) (= (e a1) (e i))))
(declare-fun first.S1 (Int Int) Int)
; Where letter 2 of an occurrence of 000 can stand.
(define-fun S2 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (= (e a1) (e i)) (<= (first.S1 i a1) n)))
(declare-fun first.S2 (Int) Int)
; Where letter 1 of an occurrence of 000 can stand.
(define-fun S3 ((i Int)) Bool
  (<= (first.S2 i) n))
(declare-fun first.S3 () Int)
; Where letter 3 of an occurrence of 102 can stand.
(define-fun S4 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (< a1 i) (< (e a2) (e i)) (< (e a1) (e i))))
(declare-fun first.S4 (Int Int) Int)
; Where letter 2 of an occurrence of 102 can stand.
(define-fun S5 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (> (e a1) (e i)) (<= (first.S4 i a1) n)))
(declare-fun first.S5 (Int) Int)
; Where letter 1 of an occurrence of 102 can stand.
(define-fun S6 ((i Int)) Bool
  (<= (first.S5 i) n))
(declare-fun first.S6 () Int)
; e avoids 000,102.
(define-fun left () Bool
  (and (not (<= first.S3 n)) (not (<= first.S6 n))))

(define-fun S7 ((a1 Int) (i Int)) Bool
  (and (> a1 i) (= (e a1) (e i))))
(declare-fun first.S7 (Int) Int)
(define-fun S8 ((a1 Int) (i Int)) Bool
  (= (e i) (e a1)))
(declare-fun first.S8 (Int) Int)
(define-fun S9 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (< a1 i) (= (e i) (e a2))))
(declare-fun first.S9 (Int Int) Int)
(define-fun S10 ((i Int)) Bool
  (and (not (<= (first.S7 i) n)) (<= (first.S9 (first.S9 (first.S8 i) i) i) n)))
(declare-fun first.S10 () Int)
(define-fun S11 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (<= (e a1) (e i))))
(declare-fun first.S11 (Int) Int)
(define-fun S12 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (< a1 i) (> (e a1) (e i)) (< i a2) (< (e i) (e a2))))
(declare-fun first.S12 (Int Int) Int)
(define-fun S13 ((a1 Int) (i Int)) Bool
  (and (< i a1) (<= 1 a1) (<= a1 n) (< (e i) (e a1)) (<= (first.S12 i a1) n)))
(declare-fun first.S13 (Int) Int)
(define-fun S14 ((i Int)) Bool
  (and (not (<= (first.S11 i) n)) (<= (first.S13 i) n)))
(declare-fun first.S14 () Int)
; e fits: no value occurs three times and before each strict right-to-left maximum, the entries less than it weakly increase
(define-fun right () Bool
  (and (not (<= first.S10 n)) (not (<= first.S14 n))))

; The helper facts that are used below.
(define-fun first.S10.belongs () Bool
  (or (= first.S10 (+ n 1)) (and (<= 1 first.S10) (<= first.S10 n) (S10 first.S10))))
(define-fun first.S8.belongs ((a1 Int)) Bool
  (or (= (first.S8 a1) (+ n 1)) (and (<= 1 (first.S8 a1)) (<= (first.S8 a1) n) (S8 a1 (first.S8 a1)))))
(define-fun first.S9.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S9 a1 a2) (+ n 1)) (and (<= 1 (first.S9 a1 a2)) (<= (first.S9 a1 a2) n) (S9 a1 a2 (first.S9 a1 a2)))))
(define-fun first.S3.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S3 i)) (and (<= first.S3 n) (<= first.S3 i))))
(define-fun first.S8.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S8 a1 i)) (and (<= (first.S8 a1) n) (<= (first.S8 a1) i))))
(define-fun first.S2.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S2 a1 i)) (and (<= (first.S2 a1) n) (<= (first.S2 a1) i))))
(define-fun first.S1.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S1 a1 a2 i)) (and (<= (first.S1 a1 a2) n) (<= (first.S1 a1 a2) i))))
(define-fun first.S7.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S7 a1 i)) (and (<= (first.S7 a1) n) (<= (first.S7 a1) i))))
(define-fun first.S14.belongs () Bool
  (or (= first.S14 (+ n 1)) (and (<= 1 first.S14) (<= first.S14 n) (S14 first.S14))))
(define-fun first.S13.belongs ((a1 Int)) Bool
  (or (= (first.S13 a1) (+ n 1)) (and (<= 1 (first.S13 a1)) (<= (first.S13 a1) n) (S13 a1 (first.S13 a1)))))
(declare-fun last-smallest.S12 (Int Int) Int)
(define-fun last-smallest.S12.belongs ((a1 Int) (a2 Int)) Bool
  (or (and (> (first.S12 a1 a2) n) (= (last-smallest.S12 a1 a2) (+ n 1))) (and (<= 1 (last-smallest.S12 a1 a2)) (<= (last-smallest.S12 a1 a2) n) (S12 a1 a2 (last-smallest.S12 a1 a2)))))
(define-fun first.S6.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S6 i)) (and (<= first.S6 n) (<= first.S6 i))))
(define-fun first.S5.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S5 a1 i)) (and (<= (first.S5 a1) n) (<= (first.S5 a1) i))))
(define-fun first.S4.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S4 a1 a2 i)) (and (<= (first.S4 a1 a2) n) (<= (first.S4 a1 a2) i))))
(define-fun first.S3.belongs () Bool
  (or (= first.S3 (+ n 1)) (and (<= 1 first.S3) (<= first.S3 n) (S3 first.S3))))
(define-fun first.S2.belongs ((a1 Int)) Bool
  (or (= (first.S2 a1) (+ n 1)) (and (<= 1 (first.S2 a1)) (<= (first.S2 a1) n) (S2 a1 (first.S2 a1)))))
(define-fun first.S1.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S1 a1 a2) (+ n 1)) (and (<= 1 (first.S1 a1 a2)) (<= (first.S1 a1 a2) n) (S1 a1 a2 (first.S1 a1 a2)))))
(define-fun first.S10.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S10 i)) (and (<= first.S10 n) (<= first.S10 i))))
(define-fun first.S7.belongs ((a1 Int)) Bool
  (or (= (first.S7 a1) (+ n 1)) (and (<= 1 (first.S7 a1)) (<= (first.S7 a1) n) (S7 a1 (first.S7 a1)))))
(define-fun first.S9.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S9 a1 a2 i)) (and (<= (first.S9 a1 a2) n) (<= (first.S9 a1 a2) i))))
(define-fun first.S6.belongs () Bool
  (or (= first.S6 (+ n 1)) (and (<= 1 first.S6) (<= first.S6 n) (S6 first.S6))))
(define-fun first.S5.belongs ((a1 Int)) Bool
  (or (= (first.S5 a1) (+ n 1)) (and (<= 1 (first.S5 a1)) (<= (first.S5 a1) n) (S5 a1 (first.S5 a1)))))
(define-fun first.S4.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S4 a1 a2) (+ n 1)) (and (<= 1 (first.S4 a1 a2)) (<= (first.S4 a1 a2) n) (S4 a1 a2 (first.S4 a1 a2)))))
(define-fun first.S14.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S14 i)) (and (<= first.S14 n) (<= first.S14 i))))
(declare-fun last-largest.S11 (Int) Int)
(define-fun last-largest.S11.belongs ((a1 Int)) Bool
  (or (and (> (first.S11 a1) n) (= (last-largest.S11 a1) (+ n 1))) (and (<= 1 (last-largest.S11 a1)) (<= (last-largest.S11 a1) n) (S11 a1 (last-largest.S11 a1)))))
(define-fun first.S13.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S13 a1 i)) (and (<= (first.S13 a1) n) (<= (first.S13 a1) i))))
(define-fun first.S12.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S12 a1 a2 i)) (and (<= (first.S12 a1 a2) n) (<= (first.S12 a1 a2) i))))
(define-fun last-largest.S11.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S11 a1 i)) (and (<= (last-largest.S11 a1) n) (or (> (e (last-largest.S11 a1)) (e i)) (and (= (e (last-largest.S11 a1)) (e i)) (>= (last-largest.S11 a1) i))))))

; Suppose that e is in one of the two sets and not in the other.
(assert (distinct left right))

; Case 1: (and left (<= first.S10 n))
(assert first.S10.belongs)
(define-fun p1 () Int first.S10)
(assert (first.S8.belongs p1))
(define-fun p2 () Int (first.S8 p1))
(assert (first.S9.belongs p2 p1))
(define-fun p3 () Int (first.S9 p2 p1))
(assert (first.S9.belongs p3 p1))
(assert (first.S3.leads p1))
(assert (first.S8.leads p1 p1))
(assert (first.S2.leads p1 p3))
(define-fun p4 () Int (first.S9 p3 p1))
(assert (first.S1.leads p3 p1 p4))
(assert (first.S7.leads p1 p2))

; Case 2: (and left (<= first.S14 n))
(assert first.S14.belongs)
(define-fun p5 () Int first.S14)
(assert (first.S13.belongs p5))
(define-fun p6 () Int (first.S13 p5))
(assert (last-smallest.S12.belongs p6 p5))
(assert (first.S6.leads p6))
(define-fun p7 () Int (last-smallest.S12 p6 p5))
(assert (first.S5.leads p6 p7))
(assert (first.S4.leads p7 p6 p5))

; Case 3: (and right (<= first.S3 n))
(assert first.S3.belongs)
(define-fun p8 () Int first.S3)
(assert (first.S2.belongs p8))
(define-fun p9 () Int (first.S2 p8))
(assert (first.S1.belongs p9 p8))
(assert (first.S10.leads p8))
(assert (first.S7.belongs p8))
(assert (first.S8.leads p8 p8))
(define-fun p10 () Int (first.S8 p8))
(define-fun p11 () Int (first.S9 p10 p8))
(define-fun p12 () Int (first.S1 p9 p8))
(assert (first.S9.leads p11 p8 p12))
(assert (first.S9.leads p10 p8 p9))
(define-fun p13 () Int (first.S7 p8))
(assert (first.S10.leads p13))
(assert (first.S7.belongs p13))
(define-fun p14 () Int (first.S7 p13))
(assert (first.S7.leads p8 p14))
(assert (first.S8.leads p13 p13))
(define-fun p15 () Int (first.S8 p13))
(define-fun p16 () Int (first.S9 p15 p13))
(assert (first.S9.leads p16 p13 p9))
(assert (first.S9.leads p15 p13 p8))

; Case 4: (and right (<= first.S6 n))
(assert first.S6.belongs)
(define-fun p17 () Int first.S6)
(assert (first.S5.belongs p17))
(define-fun p18 () Int (first.S5 p17))
(assert (first.S4.belongs p18 p17))
(define-fun p19 () Int (first.S4 p18 p17))
(assert (first.S14.leads p19))
(assert (last-largest.S11.belongs p19))
(assert (first.S13.leads p19 p17))
(assert (first.S12.leads p17 p19 p18))
(define-fun p20 () Int (last-largest.S11 p19))
(assert (first.S14.leads p20))
(assert (last-largest.S11.belongs p20))
(define-fun p21 () Int (last-largest.S11 p20))
(assert (last-largest.S11.leads p19 p21))
(assert (first.S13.leads p20 p17))
(assert (first.S12.leads p17 p20 p18))

; Every case is contradictory.
(check-sat)
; sha256 1517e04fba2c418a24c365b32469b7a54b20972f12dfa324a7c8b5a2dbc71f90
