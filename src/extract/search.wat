;; The functions of `Search` (search.ts), 16 or 32 bytes at a step.
;; Loads may reach up to 64 bytes past `to`. The memory has room for that, and what they find there is dropped.
(module
  (memory (export "memory") 5 5)

  ;; Whether a whole marker starts at `at` and ends by `to`.
  (func $isMarker (param $at i32) (param $to i32) (result i32)
    (local $room i32) (local $first i64)
    (local.set $room (i32.sub (local.get $to) (local.get $at)))
    (local.set $first (i64.load (local.get $at)))
    (i32.or
      (i32.or
        ;; "SPDX-"
        (i32.and (i32.ge_s (local.get $room) (i32.const 5))
          (i64.eq (i64.and (local.get $first) (i64.const 0xffffffffff)) (i64.const 0x2d58445053)))
        ;; "©" in UTF-8
        (i32.and (i32.ge_s (local.get $room) (i32.const 2))
          (i32.eq (i32.load16_u (local.get $at)) (i32.const 0xa9c2))))
      (i32.or
        ;; "Copyrigh", "t"
        (i32.and (i32.ge_s (local.get $room) (i32.const 9))
          (i32.and (i64.eq (local.get $first) (i64.const 0x6867697279706f43))
            (i32.eq (i32.load8_u offset=8 (local.get $at)) (i32.const 0x74))))
        ;; "REUSE-Ig", "nore"
        (i32.and (i32.ge_s (local.get $room) (i32.const 12))
          (i32.and (i64.eq (local.get $first) (i64.const 0x67492d4553554552))
            (i32.eq (i32.load offset=8 (local.get $at)) (i32.const 0x65726f6e)))))))

  ;; Two bytes of each marker, rare as a pair, pick the places worth a closer look:
  ;; "S...-", "C..y", "R....-", and the first byte of "©".
  (func $nextCandidate (param $at i32) (param $to i32) (result i32)
    (local $here v128) (local $low v128) (local $high v128) (local $candidates i32)
    (local $S v128) (local $R v128) (local $C v128) (local $y v128) (local $dash v128) (local $c2 v128)
    (local.set $S (i8x16.splat (i32.const 0x53)))
    (local.set $R (i8x16.splat (i32.const 0x52)))
    (local.set $C (i8x16.splat (i32.const 0x43)))
    (local.set $y (i8x16.splat (i32.const 0x79)))
    (local.set $dash (i8x16.splat (i32.const 0x2d)))
    (local.set $c2 (i8x16.splat (i32.const 0xc2)))
    (block $exhausted
      (loop $step
        (br_if $exhausted (i32.ge_s (local.get $at) (local.get $to)))
        (local.set $low (v128.or
          (v128.or
            (v128.and (i8x16.eq (local.tee $here (v128.load (local.get $at))) (local.get $S))
              (i8x16.eq (v128.load offset=4 (local.get $at)) (local.get $dash)))
            (v128.and (i8x16.eq (local.get $here) (local.get $C))
              (i8x16.eq (v128.load offset=3 (local.get $at)) (local.get $y))))
          (v128.or
            (v128.and (i8x16.eq (local.get $here) (local.get $R))
              (i8x16.eq (v128.load offset=5 (local.get $at)) (local.get $dash)))
            (i8x16.eq (local.get $here) (local.get $c2)))))
        (local.set $high (v128.or
          (v128.or
            (v128.and (i8x16.eq (local.tee $here (v128.load offset=16 (local.get $at))) (local.get $S))
              (i8x16.eq (v128.load offset=20 (local.get $at)) (local.get $dash)))
            (v128.and (i8x16.eq (local.get $here) (local.get $C))
              (i8x16.eq (v128.load offset=19 (local.get $at)) (local.get $y))))
          (v128.or
            (v128.and (i8x16.eq (local.get $here) (local.get $R))
              (i8x16.eq (v128.load offset=21 (local.get $at)) (local.get $dash)))
            (i8x16.eq (local.get $here) (local.get $c2)))))
        (local.set $candidates
          (i32.or (i8x16.bitmask (local.get $low)) (i32.shl (i8x16.bitmask (local.get $high)) (i32.const 16))))
        (if (local.get $candidates) (then (return (i32.add (local.get $at) (i32.ctz (local.get $candidates))))))
        (local.set $at (i32.add (local.get $at) (i32.const 32)))
        (br $step)))
    (local.get $to))

  ;; Apart from the loop above, because a call in it would push its vectors out of the registers.
  (func (export "nextMarker") (param $at i32) (param $to i32) (result i32)
    (loop $candidate
      (local.set $at (call $nextCandidate (local.get $at) (local.get $to)))
      (if (i32.ge_s (local.get $at) (local.get $to)) (then (return (i32.const -1))))
      (if (call $isMarker (local.get $at) (local.get $to)) (then (return (local.get $at))))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (br $candidate))
    (unreachable))

  ;; The place of the lowest bit of `found` counted from `at`, or `to` if that is smaller.
  (func $firstOf (param $found i32) (param $at i32) (param $to i32) (result i32)
    (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $found))))
    (select (local.get $at) (local.get $to) (i32.lt_s (local.get $at) (local.get $to))))

  (func (export "nextLineEnd") (param $at i32) (param $to i32) (result i32)
    (local $here v128) (local $found i32)
    (loop $step
      (local.set $here (v128.load (local.get $at)))
      (local.set $found (i8x16.bitmask
        (v128.or (i8x16.eq (local.get $here) (i8x16.splat (i32.const 0x0a)))
          (i8x16.eq (local.get $here) (i8x16.splat (i32.const 0x0d))))))
      (if (local.get $found) (then (return (call $firstOf (local.get $found) (local.get $at) (local.get $to)))))
      (br_if $step (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $to))))
    (local.get $to))

  (func (export "countLineEnds") (param $at i32) (param $to i32) (result i32)
    (local $here v128) (local $lf v128) (local $cr v128) (local $found i32) (local $left i32) (local $count i32)
    (local.set $lf (i8x16.splat (i32.const 0x0a)))
    (local.set $cr (i8x16.splat (i32.const 0x0d)))
    (block $exhausted
      (loop $step
        (br_if $exhausted (i32.le_s (local.tee $left (i32.sub (local.get $to) (local.get $at))) (i32.const 0)))
        (local.set $here (v128.load (local.get $at)))
        (local.set $found (i8x16.bitmask
          (v128.or (i8x16.eq (local.get $here) (local.get $lf))
            (v128.andnot (i8x16.eq (local.get $here) (local.get $cr))
              (i8x16.eq (v128.load offset=1 (local.get $at)) (local.get $lf))))))
        (if (i32.lt_s (local.get $left) (i32.const 16))
          (then (local.set $found
            (i32.and (local.get $found) (i32.sub (i32.shl (i32.const 1) (local.get $left)) (i32.const 1))))))
        (local.set $count (i32.add (local.get $count) (i32.popcnt (local.get $found))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br $step)))
    (local.get $count))

  ;; Compared as signed numbers, bytes from 80 up are below the space, like the controls.
  (func (export "plainLength") (param $to i32) (result i32)
    (local $at i32) (local $here v128) (local $found i32)
    (local $space v128) (local $tab v128) (local $four v128) (local $delete v128)
    (local.set $space (i8x16.splat (i32.const 0x20)))
    (local.set $tab (i8x16.splat (i32.const 0x09)))
    (local.set $four (i8x16.splat (i32.const 4)))
    (local.set $delete (i8x16.splat (i32.const 0x7f)))
    (loop $step
      (local.set $here (v128.load (local.get $at)))
      (local.set $found (i8x16.bitmask
        (v128.or (i8x16.eq (local.get $here) (local.get $delete))
          (v128.andnot (i8x16.lt_s (local.get $here) (local.get $space))
            (i8x16.le_u (i8x16.sub (local.get $here) (local.get $tab)) (local.get $four))))))
      (if (local.get $found) (then (return (call $firstOf (local.get $found) (local.get $at) (local.get $to)))))
      (br_if $step (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $to))))
    (local.get $to)))
