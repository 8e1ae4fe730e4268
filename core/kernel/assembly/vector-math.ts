export const LANE_BYTES: usize = 4;
export const VECTOR_BYTES: usize = 16;

// V8 rebuilds a vector literal in three instructions at every use, and loads one from memory in a single instruction.
const ONE = memory.data<f32>([1]);
const SQRT_HALF = memory.data<f32>([0.70710678]);
const EXPONENT_RANGE = memory.data<f32>([-100, 100]);
/** Adding 1.5 · 2²³ rounds a float to a whole number and leaves that number in its low bits. */
const ROUNDER = memory.data<f32>([12582912]);
/** 2/((2i + 1) ln 2), and (ln 2)ⁱ/i!. */
const LOG_SERIES = memory.data<f32>([2.885390081778, 0.961796693926, 0.577078016356, 0.412198583111]);
const EXP_SERIES = memory.data<f32>([
  1, 0.69314718056, 0.240226506959, 0.055504108665, 0.009618129108, 0.001333355815, 0.000154035304,
]);

function constant(table: usize, index: usize = 0): v128 {
  return v128.load32_splat(table + index * LANE_BYTES);
}

/** Two neighbouring terms of a series in x. */
function terms(series: usize, first: usize, x: v128): v128 {
  return f32x4.add(constant(series, first), f32x4.mul(constant(series, first + 1), x));
}

/** From the series of 2 artanh((m − 1)/(m + 1)) for a mantissa m near 1. Relative error under 3e-7; 0 gives −127. */
export function log2(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, constant(SQRT_HALF)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const one = constant(ONE);
  const s = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const square = f32x4.mul(s, s);
  const series = f32x4.add(
    terms(LOG_SERIES, 0, square),
    f32x4.mul(terms(LOG_SERIES, 2, square), f32x4.mul(square, square)),
  );
  return f32x4.add(f32x4.mul(s, series), f32x4.convert_i32x4_s(exponent));
}

/** Taylor's series of degree 6 on [−½, ½]. Relative error under 3e-7. Results stay within 2^±100, so sums are finite. */
export function exp2(unbounded: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(unbounded, constant(EXPONENT_RANGE, 0)), constant(EXPONENT_RANGE, 1));
  const rounder = constant(ROUNDER);
  const rounded = f32x4.add(x, rounder);
  const r = f32x4.sub(x, f32x4.sub(rounded, rounder));
  const square = f32x4.mul(r, r);
  const low = f32x4.add(terms(EXP_SERIES, 0, r), f32x4.mul(terms(EXP_SERIES, 2, r), square));
  const high = f32x4.add(terms(EXP_SERIES, 4, r), f32x4.mul(constant(EXP_SERIES, 6), square));
  return i32x4.add(f32x4.add(low, f32x4.mul(high, f32x4.mul(square, square))), i32x4.shl(rounded, 23));
}

export function power(x: v128, exponent: v128): v128 {
  return exp2(f32x4.mul(log2(x), exponent));
}

export function sumLanes(x: v128): f64 {
  return (
    <f64>f32x4.extract_lane(x, 0) +
    f32x4.extract_lane(x, 1) +
    f32x4.extract_lane(x, 2) +
    f32x4.extract_lane(x, 3)
  );
}

export function largestLane(x: v128): f32 {
  const pairs = f32x4.pmax(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}
