; invseq-rules certificate of equal sets, version 1
; Theorem. For all n >= 1, an inversion sequence of length n
;   avoids ()
; if and only if it
;   fits n > 20 or there are at most 20 zeros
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

; e avoids ().
(define-fun left () Bool
  true)

(define-fun S1 ((i Int)) Bool
  (= (e i) 0))
(declare-fun size.S1 () Int)
; e fits: n > 20 or there are at most 20 zeros
(define-fun right () Bool
  (or (> n 20) (not (>= size.S1 21))))

; The helper facts that are used below.
(declare-fun first.S1 () Int)
(declare-fun last.S1 () Int)
(define-fun size.S1.fits () Bool
  (or (and (> first.S1 n) (= size.S1 0)) (and (<= first.S1 n) (<= 1 size.S1) (<= size.S1 (+ (- last.S1 first.S1) 1)))))
(define-fun first.S1.belongs () Bool
  (or (= first.S1 (+ n 1)) (and (<= 1 first.S1) (<= first.S1 n) (S1 first.S1))))
(define-fun bounded ((i Int)) Bool
  (=> (and (<= 1 i) (<= i n)) (and (<= 0 (e i)) (< (e i) i))))
(define-fun last.S1.belongs () Bool
  (or (and (> first.S1 n) (= last.S1 (+ n 1))) (and (<= 1 last.S1) (<= last.S1 n) (S1 last.S1))))

; Suppose that e is in one of the two sets and not in the other.
(assert (distinct left right))

; Case 1: (and left (not (or (> n 20) (not (>= size.S1 21)))))
(assert size.S1.fits)
(assert first.S1.belongs)
(define-fun p1 () Int first.S1)
(assert (bounded p1))
(assert last.S1.belongs)

; Case 2: (and right false)

; Every case is contradictory.
(check-sat)
; sha256 e8bef33f2d97093ffaddf85ee221475b89af79fb11fa937e57b1f4a7344ed4fb
