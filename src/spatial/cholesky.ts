/**
 * Solves (Σ cⱼ cⱼᵀ + damping · I) y = b for six unknowns, over the six-entry columns whose `used` flag is set.
 * `system` holds b in entries 0 to 5 and the damping in entry 6, and receives y in place of b, and one over the
 * matrix's determinant in place of the damping.
 * Written out as an LDLᵀ factorisation in local variables, because it is half the cost of an IK iteration.
 */
// prettier-ignore
export function solveDamped6(columns: Float64Array, used: Uint8Array, system: Float64Array): void {
  const damping = system[6];
  let a00 = damping, a11 = damping, a22 = damping, a33 = damping, a44 = damping, a55 = damping;
  let a10 = 0, a20 = 0, a21 = 0, a30 = 0, a31 = 0, a32 = 0, a40 = 0, a41 = 0, a42 = 0, a43 = 0;
  let a50 = 0, a51 = 0, a52 = 0, a53 = 0, a54 = 0;
  for (let j = 0, at = 0; j < used.length; j++, at += 6) {
    if (used[j] === 0) continue;
    const c0 = columns[at], c1 = columns[at + 1], c2 = columns[at + 2];
    const c3 = columns[at + 3], c4 = columns[at + 4], c5 = columns[at + 5];
    a00 += c0 * c0;
    a10 += c1 * c0; a11 += c1 * c1;
    a20 += c2 * c0; a21 += c2 * c1; a22 += c2 * c2;
    a30 += c3 * c0; a31 += c3 * c1; a32 += c3 * c2; a33 += c3 * c3;
    a40 += c4 * c0; a41 += c4 * c1; a42 += c4 * c2; a43 += c4 * c3; a44 += c4 * c4;
    a50 += c5 * c0; a51 += c5 * c1; a52 += c5 * c2; a53 += c5 * c3; a54 += c5 * c4; a55 += c5 * c5;
  }

  const d0 = 1 / a00;
  const l10 = a10 * d0, l20 = a20 * d0, l30 = a30 * d0, l40 = a40 * d0, l50 = a50 * d0;
  a21 -= l20 * a10; a31 -= l30 * a10; a41 -= l40 * a10; a51 -= l50 * a10;
  const d1 = 1 / (a11 - l10 * a10);
  const l21 = a21 * d1, l31 = a31 * d1, l41 = a41 * d1, l51 = a51 * d1;
  a32 -= l30 * a20 + l31 * a21; a42 -= l40 * a20 + l41 * a21; a52 -= l50 * a20 + l51 * a21;
  const d2 = 1 / (a22 - l20 * a20 - l21 * a21);
  const l32 = a32 * d2, l42 = a42 * d2, l52 = a52 * d2;
  a43 -= l40 * a30 + l41 * a31 + l42 * a32; a53 -= l50 * a30 + l51 * a31 + l52 * a32;
  const d3 = 1 / (a33 - l30 * a30 - l31 * a31 - l32 * a32);
  const l43 = a43 * d3, l53 = a53 * d3;
  a54 -= l50 * a40 + l51 * a41 + l52 * a42 + l53 * a43;
  const d4 = 1 / (a44 - l40 * a40 - l41 * a41 - l42 * a42 - l43 * a43);
  const l54 = a54 * d4;
  const d5 = 1 / (a55 - l50 * a50 - l51 * a51 - l52 * a52 - l53 * a53 - l54 * a54);

  const z0 = system[0];
  const z1 = system[1] - l10 * z0;
  const z2 = system[2] - l20 * z0 - l21 * z1;
  const z3 = system[3] - l30 * z0 - l31 * z1 - l32 * z2;
  const z4 = system[4] - l40 * z0 - l41 * z1 - l42 * z2 - l43 * z3;
  const y5 = (system[5] - l50 * z0 - l51 * z1 - l52 * z2 - l53 * z3 - l54 * z4) * d5;
  const y4 = z4 * d4 - l54 * y5;
  const y3 = z3 * d3 - l53 * y5 - l43 * y4;
  const y2 = z2 * d2 - l52 * y5 - l42 * y4 - l32 * y3;
  const y1 = z1 * d1 - l51 * y5 - l41 * y4 - l31 * y3 - l21 * y2;
  system[0] = z0 * d0 - l50 * y5 - l40 * y4 - l30 * y3 - l20 * y2 - l10 * y1;
  system[1] = y1; system[2] = y2; system[3] = y3; system[4] = y4; system[5] = y5;
  system[6] = d0 * d1 * d2 * d3 * d4 * d5;
}
