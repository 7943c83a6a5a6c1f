; invseq-rules certificate of equal sets, version 1
; Theorem. For all n >= 1, an inversion sequence of length n
;   avoids 001,110
; if and only if it
;   fits e1 < ... < et >= e(t+1) = ... = en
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

; The entries from a1 on that cannot be in one run of < with the entry at a2.
(define-fun S9 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (<= a1 i) (< i a2) (not (>= (- (e a2) (e i)) (- a2 i)))))
(declare-fun first.S9 (Int Int) Int)
; Where a run of < from a1 cannot reach.
(define-fun S10 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (<= (first.S9 a1 i) n)))
(declare-fun first.S10 (Int) Int)
; The entries from a1 on that cannot be in one run of = with the entry at a2.
(define-fun S7 ((a1 Int) (a2 Int) (i Int)) Bool
  (and (<= a1 i) (< i a2) (not (= (e i) (e a2)))))
(declare-fun first.S7 (Int Int) Int)
; Where a run of = from a1 cannot reach.
(define-fun S8 ((a1 Int) (i Int)) Bool
  (and (< a1 i) (<= (first.S7 a1 i) n)))
(declare-fun first.S8 (Int) Int)
; The choices of t with which a chain matches.
(define-fun S11 ((i Int)) Bool
  (and (<= 1 i) (or (< i (first.S10 1)) (> (first.S10 1) n)) (or (> (+ i 1) n) (and (>= (e i) (e (+ i 1))) (<= (+ i 1) n) (or (< n (first.S8 (+ i 1))) (> (first.S8 (+ i 1)) n))))))
(declare-fun first.S11 () Int)
; e fits: e1 < ... < et >= e(t+1) = ... = en
(define-fun right () Bool
  (<= first.S11 n))

; The helper facts that are used below.
(define-fun bounded ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n)) (and (<= 0 (e i)) (< (e i) i))))
(define-fun first.S10.belongs ((a1 Int)) Bool
  (or (= (first.S10 a1) (+ n 1)) (and (<= 1 (first.S10 a1)) (<= (first.S10 a1) n) (S10 a1 (first.S10 a1)))))
(define-fun first.S9.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S9 a1 a2) (+ n 1)) (and (<= 1 (first.S9 a1 a2)) (<= (first.S9 a1 a2) n) (S9 a1 a2 (first.S9 a1 a2)))))
(define-fun first.S11.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S11 i)) (and (<= first.S11 n) (<= first.S11 i))))
(define-fun first.S8.belongs ((a1 Int)) Bool
  (or (= (first.S8 a1) (+ n 1)) (and (<= 1 (first.S8 a1)) (<= (first.S8 a1) n) (S8 a1 (first.S8 a1)))))
(define-fun first.S7.belongs ((a1 Int) (a2 Int)) Bool
  (or (= (first.S7 a1 a2) (+ n 1)) (and (<= 1 (first.S7 a1 a2)) (<= (first.S7 a1 a2) n) (S7 a1 a2 (first.S7 a1 a2)))))
(define-fun first.S10.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S10 a1 i)) (and (<= (first.S10 a1) n) (<= (first.S10 a1) i))))
(define-fun first.S9.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S9 a1 a2 i)) (and (<= (first.S9 a1 a2) n) (<= (first.S9 a1 a2) i))))
(define-fun first.S8.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S8 a1 i)) (and (<= (first.S8 a1) n) (<= (first.S8 a1) i))))
(define-fun first.S7.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S7 a1 a2 i)) (and (<= (first.S7 a1 a2) n) (<= (first.S7 a1 a2) i))))
(define-fun first.S3.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S3 i)) (and (<= first.S3 n) (<= first.S3 i))))
(define-fun first.S2.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S2 a1 i)) (and (<= (first.S2 a1) n) (<= (first.S2 a1) i))))
(define-fun first.S1.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S1 a1 a2 i)) (and (<= (first.S1 a1 a2) n) (<= (first.S1 a1 a2) i))))
(define-fun first.S6.leads ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S6 i)) (and (<= first.S6 n) (<= first.S6 i))))
(define-fun first.S5.leads ((a1 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S5 a1 i)) (and (<= (first.S5 a1) n) (<= (first.S5 a1) i))))
(define-fun first.S4.leads ((a1 Int) (a2 Int) (i Int)) Bool
  (=> (and (<= 1 i) (<= i n) (S4 a1 a2 i)) (and (<= (first.S4 a1 a2) n) (<= (first.S4 a1 a2) i))))
(define-fun first.S11.belongs () Bool
  (or (= first.S11 (+ n 1)) (and (<= 1 first.S11) (<= first.S11 n) (S11 first.S11))))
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

; Case 1: (and left (not (<= first.S11 n)))
(assert (bounded 1))
(assert (first.S10.belongs 1))
(define-fun p1 () Int (first.S10 1))
(assert (first.S9.belongs 1 p1))
(assert (bounded p1))
(define-fun p2 () Int (first.S9 1 p1))
(assert (bounded p2))
(assert (first.S11.leads (- p1 1)))
(assert (bounded (- p1 1)))
(assert (first.S8.belongs p1))
(define-fun p3 () Int (first.S8 p1))
(assert (first.S7.belongs p1 p3))
(assert (bounded p3))
(assert (first.S10.leads 1 (- p1 1)))
(assert (first.S9.leads 1 (- p1 1) 1))
(define-fun p4 () Int (first.S7 p1 p3))
(assert (first.S8.leads p1 p4))
(assert (first.S7.leads p1 p4 p1))
(assert (bounded (+ (e p3) 1)))
(assert (first.S3.leads (+ (e p3) 1)))
(assert (first.S10.leads 1 (+ (e p3) 1)))
(assert (first.S9.leads 1 (+ (e p3) 1) 1))
(assert (first.S10.leads 1 (+ (e p1) 1)))
(assert (first.S9.leads 1 (+ (e p1) 1) 1))
(assert (bounded (+ (e p1) 1)))
(assert (first.S3.leads (+ (e p1) 1)))
(assert (first.S2.leads (+ (e p1) 1) p1))
(assert (first.S1.leads p1 (+ (e p1) 1) p3))
(assert (first.S6.leads (+ (e p1) 1)))
(assert (first.S5.leads (+ (e p1) 1) p1))
(assert (first.S4.leads p1 (+ (e p1) 1) n))
(assert (first.S2.leads (+ (e p3) 1) p3))
(assert (first.S1.leads p3 (+ (e p3) 1) n))

; Case 2: (and right (<= first.S3 n))
(assert (bounded 1))
(assert first.S11.belongs)
(define-fun p5 () Int first.S11)
(assert (bounded p5))
(assert first.S3.belongs)
(define-fun p6 () Int first.S3)
(assert (first.S2.belongs p6))
(assert (bounded p6))
(define-fun p7 () Int (first.S2 p6))
(assert (first.S1.belongs p7 p6))
(assert (first.S10.leads 1 (+ p5 1)))
(assert (first.S9.leads 1 (+ p5 1) 1))
(assert (first.S10.leads 1 p7))
(assert (first.S9.leads 1 p7 1))
(assert (first.S8.leads (+ p5 1) p7))
(define-fun p8 () Int (first.S10 1))
(assert (first.S7.leads (+ p5 1) p7 p8))
(define-fun p9 () Int (first.S1 p7 p6))
(assert (first.S8.leads (+ p5 1) p9))
(assert (first.S7.leads (+ p5 1) p9 p8))

; Case 3: (and right (<= first.S6 n))
(assert (bounded 1))
(assert first.S11.belongs)
(assert (first.S10.belongs 1))
(define-fun p10 () Int (first.S10 1))
(assert (bounded p10))
(define-fun p11 () Int first.S11)
(assert (bounded p11))
(assert (first.S8.belongs (+ p11 1)))
(define-fun p12 () Int (first.S8 (+ p11 1)))
(assert (first.S7.belongs (+ p11 1) p12))
(assert first.S6.belongs)
(define-fun p13 () Int first.S6)
(assert (first.S5.belongs p13))
(assert (bounded p13))
(define-fun p14 () Int (first.S5 p13))
(assert (first.S4.belongs p14 p13))
(assert (first.S10.leads 1 p14))
(assert (first.S9.leads 1 p14 1))
(assert (first.S8.leads (+ p11 1) p14))
(assert (first.S7.leads (+ p11 1) p14 p10))
(assert (first.S10.leads 1 (+ p11 1)))
(assert (first.S9.leads 1 (+ p11 1) 1))
(define-fun p15 () Int (first.S4 p14 p13))
(assert (first.S8.leads (+ p11 1) p15))
(assert (first.S7.leads (+ p11 1) p15 (+ p11 1)))

; Every case is contradictory.
(check-sat)
; sha256 a3a94b5e5df76bfba8dfb4daa2a9553aca64c55a674a64d1531e949d349c89c8
