export const LANE_BYTES: usize = 4;
export const VECTOR_BYTES: usize = 16;
const SQRT_HALF_BITS = 0x3f3504f3;
/** Adding 1.5 · 2²³ rounds a float to a whole number and leaves that number in its low bits. */
const ROUNDER: f32 = 12582912;

function multiplyAdd(x: v128, y: v128, addend: f32): v128 {
  return f32x4.add(f32x4.mul(x, y), f32x4.splat(addend));
}

/** From the series of 2 artanh((m − 1)/(m + 1)) for a mantissa m near 1. Relative error under 3e-7; 0 gives −127. */
export function log2(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(SQRT_HALF_BITS)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const s = f32x4.div(f32x4.sub(mantissa, f32x4.splat(1)), f32x4.add(mantissa, f32x4.splat(1)));
  const square = f32x4.mul(s, s);
  const high = multiplyAdd(square, f32x4.splat(<f32>(2 / 7.0 / Math.LN2)), <f32>(2 / 5.0 / Math.LN2));
  const low = multiplyAdd(square, f32x4.splat(<f32>(2 / 3.0 / Math.LN2)), <f32>(2 / Math.LN2));
  const series = f32x4.add(low, f32x4.mul(high, f32x4.mul(square, square)));
  return f32x4.add(f32x4.mul(s, series), f32x4.convert_i32x4_s(exponent));
}

/** Taylor's series of degree 6 on [−½, ½]. Relative error under 3e-7. Results stay within 2^±100, so sums are finite. */
export function exp2(unbounded: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(unbounded, f32x4.splat(-100)), f32x4.splat(100));
  const rounded = f32x4.add(x, f32x4.splat(ROUNDER));
  const r = f32x4.sub(x, f32x4.sub(rounded, f32x4.splat(ROUNDER)));
  const square = f32x4.mul(r, r);
  const high = multiplyAdd(
    r,
    multiplyAdd(r, f32x4.splat(0.00015403530393), 0.00133335581464),
    0.00961812910763,
  );
  const middle = f32x4.add(
    multiplyAdd(r, f32x4.splat(0.05550410866482), 0.2402265069591),
    f32x4.mul(high, square),
  );
  const series = f32x4.add(multiplyAdd(r, f32x4.splat(<f32>Math.LN2), 1), f32x4.mul(middle, square));
  return i32x4.add(series, i32x4.shl(rounded, 23));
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
