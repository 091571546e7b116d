//! The inner loops, once for each instruction set, and the choice among them at run time.
//!
//! This is the only unsafe code of the project. `docs/performance.md` shows what it gains.
//!
//! The loops go by index. Adaptors such as `zip` are not inlined across codegen units, and one call
//! that is left in a kernel makes it several times slower.
#![allow(unsafe_code, clippy::needless_range_loop)]

use std::sync::OnceLock;

use dashu_int::Word;

use super::rows::{self, Block, Digits, Planes, Sums};
use super::{Batch, LANES, Lanes};

/// Runs `work`, which must be inlined, with registers of 256 bits unless the kernels are portable.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && !Kernels::are_portable() {
        #[target_feature(enable = "avx2")]
        fn wide<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the only condition is the instruction set, which has just been detected.
        return unsafe { wide(work) };
    }
    work()
}

/// One set of kernels. Only [`Kernels::available`] hands them out, so the processor can run them.
pub(super) struct Kernels {
    name: &'static str,
    mul: unsafe fn(&Batch, &Lanes, &Lanes) -> Lanes,
    inverse: unsafe fn(&Batch, &Lanes) -> Lanes,
    sub_scaled: unsafe fn(&Batch, &mut [Lanes], &Lanes, &[Lanes]),
    sub_scaled_at: unsafe fn(&Batch, &mut [Lanes], &Lanes, &[Lanes], &[u32]),
    residues: unsafe fn(&Batch, bool, &[Word]) -> Lanes,
    products: unsafe fn(&[Block], &[Block], usize, &mut [Sums]),
    reduce: unsafe fn(i32, &[Sums], &mut [Block]),
    sub_products: unsafe fn(&mut [Sums], i32, &[Block]),
    sub_short: unsafe fn(&mut [u16], u16, &[u16], u16),
    sub_digits: unsafe fn(&mut [u16], &[u16], &[u16], Planes, Digits),
}

impl Kernels {
    /// The sets that this processor can run, the fastest last.
    pub(super) fn available() -> impl Iterator<Item = &'static Self> {
        let sets = [
            (true, &portable::KERNELS),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx2"), &avx2::KERNELS),
            #[cfg(target_arch = "x86_64")]
            (
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("avx512dq"),
                &avx512::KERNELS,
            ),
        ];
        sets.into_iter().filter_map(|(supported, kernels)| supported.then_some(kernels))
    }

    /// The fastest set, or the available one that `BINOMIA_SIMD` names.
    #[inline]
    pub(super) fn best() -> &'static Self {
        static BEST: OnceLock<&Kernels> = OnceLock::new();
        BEST.get_or_init(|| {
            let wanted = std::env::var("BINOMIA_SIMD").unwrap_or_default();
            Self::available()
                .max_by_key(|kernels| kernels.name == wanted)
                .unwrap_or(&portable::KERNELS)
        })
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn are_portable() -> bool {
        Self::best().name == portable::KERNELS.name
    }

    #[inline]
    pub(super) fn mul(&self, batch: &Batch, a: &Lanes, b: &Lanes) -> Lanes {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.mul)(batch, a, b) }
    }

    #[inline]
    pub(super) fn inverse(&self, batch: &Batch, a: &Lanes) -> Lanes {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.inverse)(batch, a) }
    }

    #[inline]
    pub(super) fn sub_scaled(
        &self,
        batch: &Batch,
        target: &mut [Lanes],
        c: &Lanes,
        source: &[Lanes],
    ) {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.sub_scaled)(batch, target, c, source) }
    }

    #[inline]
    pub(super) fn residues(&self, batch: &Batch, negative: bool, words: &[Word]) -> Lanes {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.residues)(batch, negative, words) }
    }

    #[inline]
    pub(super) fn sub_scaled_at(
        &self,
        batch: &Batch,
        target: &mut [Lanes],
        c: &Lanes,
        source: &[Lanes],
        places: &[u32],
    ) {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.sub_scaled_at)(batch, target, c, source, places) }
    }

    /// The matrix with these `columns`, times the vectors that start at each `stride` of `vectors`.
    #[inline]
    pub(super) fn products(
        &self,
        columns: &[Block],
        vectors: &[Block],
        stride: usize,
        sums: &mut [Sums],
    ) {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.products)(columns, vectors, stride, sums) }
    }

    /// The residues of `sums`, centred up to a thousandth of the prime.
    #[inline]
    pub(super) fn reduce(&self, prime: i32, sums: &[Sums], residues: &mut [Block]) {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.reduce)(prime, sums, residues) }
    }

    /// Subtracts `factor · source` from `target`.
    #[inline]
    pub(super) fn sub_products(&self, target: &mut [Sums], factor: i32, source: &[Block]) {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.sub_products)(target, factor, source) }
    }

    #[inline]
    pub(super) fn sub_short(&self, target: &mut [u16], factor: u16, source: &[u16], modulus: u16) {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.sub_short)(target, factor, source, modulus) }
    }

    #[inline]
    pub(super) fn sub_digits(
        &self,
        target: &mut [u16],
        factor: &[u16],
        source: &[u16],
        planes: Planes,
        digits: Digits,
    ) {
        // SAFETY: the only condition is the instruction set, which `available` has detected.
        unsafe { (self.sub_digits)(target, factor, source, planes, digits) }
    }
}

/// A residue `c`, not in Montgomery form, with `⌊c·2^32/p⌋`.
struct Factor {
    value: Lanes,
    ratio: Lanes,
}

/// Builds the kernels from the functions in scope:
/// - `mul` is Montgomery's product `a·b/2^32`, for any `a` and a reduced `b`;
/// - `scale` is Shoup's product by a [`Factor`], which takes a quarter fewer instructions;
/// - `sub` is the difference;
/// - `tile` is [`Kernels::products`] for a fixed number of vectors, up to `TILE`.
macro_rules! kernels {
    ($name:literal $(, $attribute:meta)?) => {
        use super::{Batch, Block, Digits, Factor, Kernels, LANES, Lanes, Planes, Sums, Word, rows};

        pub(super) static KERNELS: Kernels = Kernels {
            name: $name, mul: product, inverse, sub_scaled, sub_scaled_at, residues,
            products, reduce, sub_products, sub_short, sub_digits,
        };

        $(#[$attribute])?
        fn product(batch: &Batch, a: &Lanes, b: &Lanes) -> Lanes {
            mul(batch, a, b)
        }

        $(#[$attribute])?
        fn products(columns: &[Block], vectors: &[Block], stride: usize, sums: &mut [Sums]) {
            let (vectors, stride, mut done) = (vectors.as_flattened(), stride * LANES, 0);
            while done < sums.len() {
                let (vectors, sums) = (&vectors[done * stride..], &mut sums[done..]);
                done += match sums.len() {
                    TILE.. => tile::<TILE>(columns, vectors, stride, sums),
                    1 => tile::<1>(columns, vectors, stride, sums),
                    _ => tile::<2>(columns, vectors, stride, sums),
                };
            }
        }

        $(#[$attribute])?
        fn reduce(prime: i32, sums: &[Sums], residues: &mut [Block]) {
            rows::reduce(prime, sums.as_flattened(), residues.as_flattened_mut());
        }

        $(#[$attribute])?
        fn sub_products(target: &mut [Sums], factor: i32, source: &[Block]) {
            rows::sub_products(target.as_flattened_mut(), factor, source.as_flattened());
        }

        $(#[$attribute])?
        fn sub_short(target: &mut [u16], factor: u16, source: &[u16], modulus: u16) {
            rows::sub_short(target, factor, source, modulus);
        }

        $(#[$attribute])?
        fn sub_digits(target: &mut [u16], factor: &[u16], source: &[u16], planes: Planes, digits: Digits) {
            rows::sub_digits(target, factor, source, planes, digits);
        }

        /// By Fermat's theorem.
        $(#[$attribute])?
        fn inverse(batch: &Batch, a: &Lanes) -> Lanes {
            let (mut result, mut square) = (batch.one, *a);
            for bit in 0..31 {
                // Changing a copy of `one` would compile to masked stores, which are slow.
                let mut factor = Lanes::ZERO;
                for lane in 0..LANES {
                    let used = ((batch.primes.0[lane] - 2) >> bit & 1).wrapping_neg();
                    factor.0[lane] = (square.0[lane] & used) | (batch.one.0[lane] & !used);
                }
                result = mul(batch, &result, &factor);
                square = mul(batch, &square, &square);
            }
            result
        }

        /// If `m` is `c·2^32` modulo `p`, then `⌊c·2^32/p⌋` is `−m/p` modulo `2^32`.
        #[inline(always)]
        fn prepare(batch: &Batch, montgomery: &Lanes) -> Factor {
            let mut ratio = *montgomery;
            for lane in 0..LANES {
                ratio.0[lane] = ratio.0[lane].wrapping_neg().wrapping_mul(batch.inverses.0[lane]);
            }
            Factor { value: mul(batch, &Lanes([1; LANES]), montgomery), ratio }
        }

        $(#[$attribute])?
        fn sub_scaled(batch: &Batch, target: &mut [Lanes], factor: &Lanes, source: &[Lanes]) {
            let factor = prepare(batch, factor);
            for i in 0..target.len().min(source.len()) {
                target[i] = sub(batch, &target[i], &scale(batch, &source[i], &factor));
            }
        }

        $(#[$attribute])?
        fn sub_scaled_at(batch: &Batch, target: &mut [Lanes], factor: &Lanes, source: &[Lanes], places: &[u32]) {
            let factor = prepare(batch, factor);
            for &place in places {
                let i = place as usize;
                target[i] = sub(batch, &target[i], &scale(batch, &source[i], &factor));
            }
        }

        $(#[$attribute])?
        fn residues(batch: &Batch, negative: bool, words: &[Word]) -> Lanes {
            let mut negated = Lanes::ZERO;
            let mut started = false;
            for word in words.iter().rev() {
                for part in (0..Word::BITS / 32).rev() {
                    let digit = (word >> (32 * part)) as u32;
                    if started {
                        negated = mul(batch, &negated, &batch.radix);
                    }
                    if digit != 0 {
                        let digit = mul(batch, &Lanes([digit; LANES]), &batch.radix);
                        negated = sub(batch, &negated, &digit);
                        started = true;
                    }
                }
            }
            if negative { negated } else { sub(batch, &Lanes::ZERO, &negated) }
        }
    };
}

mod portable {
    kernels!("portable");

    const TILE: usize = 3;

    #[inline(always)]
    fn high(a: u32, b: u32) -> u32 {
        ((u64::from(a) * u64::from(b)) >> 32) as u32
    }

    #[inline(always)]
    fn sub(batch: &Batch, a: &Lanes, b: &Lanes) -> Lanes {
        let mut result = *a;
        for i in 0..LANES {
            let difference = a.0[i].wrapping_sub(b.0[i]);
            let borrow = (difference.cast_signed() >> 31).cast_unsigned();
            result.0[i] = difference.wrapping_add(batch.primes.0[i] & borrow);
        }
        result
    }

    #[inline(always)]
    fn mul(batch: &Batch, a: &Lanes, b: &Lanes) -> Lanes {
        let (mut product, mut multiple) = (*a, *a);
        for i in 0..LANES {
            let quotient = a.0[i].wrapping_mul(b.0[i].wrapping_mul(batch.inverses.0[i]));
            product.0[i] = high(a.0[i], b.0[i]);
            multiple.0[i] = high(quotient, batch.primes.0[i]);
        }
        sub(batch, &product, &multiple)
    }

    #[inline(always)]
    fn scale(batch: &Batch, a: &Lanes, factor: &Factor) -> Lanes {
        let mut product = *a;
        for i in 0..LANES {
            let multiple = high(a.0[i], factor.ratio.0[i]).wrapping_mul(batch.primes.0[i]);
            product.0[i] = a.0[i].wrapping_mul(factor.value.0[i]).wrapping_sub(multiple);
        }
        sub(batch, &product, &batch.primes)
    }

    fn tile<const COUNT: usize>(
        columns: &[Block],
        vectors: &[i32],
        stride: usize,
        sums: &mut [Sums],
    ) -> usize {
        for j in 0..COUNT {
            let mut sum = [0; LANES];
            for k in 0..columns.len() {
                for i in 0..LANES {
                    sum[i] += i64::from(columns[k][i]) * i64::from(vectors[j * stride + k]);
                }
            }
            sums[j] = sum;
        }
        COUNT
    }
}

/// Builds the kernels for one width of x86 register, of which `$count` hold a [`Lanes`]. The module
/// names its instructions, and has `high_halves` of the products in the even and the odd lanes.
#[cfg(target_arch = "x86_64")]
macro_rules! x86_kernels {
    ($name:literal, $feature:literal, $register:ty, $half:ty, $count:literal) => {
        use std::mem::transmute;

        kernels!($name, target_feature(enable = $feature));

        type Registers = [$register; $count];

        #[inline(always)]
        fn registers(lanes: &Lanes) -> Registers {
            // SAFETY: both types are 64 bytes of plain integers.
            unsafe { transmute::<Lanes, Registers>(*lanes) }
        }

        /// Adds the prime to the lanes that are negative.
        #[inline]
        #[target_feature(enable = $feature)]
        fn settle(batch: &Batch, mut values: Registers) -> Lanes {
            let primes = registers(&batch.primes);
            for i in 0..$count {
                values[i] = min(values[i], add(values[i], primes[i]));
            }
            // SAFETY: both types are 64 bytes of plain integers.
            unsafe { transmute::<Registers, Lanes>(values) }
        }

        #[inline]
        #[target_feature(enable = $feature)]
        fn sub(batch: &Batch, a: &Lanes, b: &Lanes) -> Lanes {
            let (mut values, b) = (registers(a), registers(b));
            for i in 0..$count {
                values[i] = subtract(values[i], b[i]);
            }
            settle(batch, values)
        }

        #[inline]
        #[target_feature(enable = $feature)]
        fn high(a: $register, b: $register) -> $register {
            high_halves(mul_even(a, b), mul_even(shift::<32>(a), shift::<32>(b)))
        }

        // It is too long to be inlined unasked, and only a function without features may ask.
        #[inline(always)]
        fn mul(batch: &Batch, a: &Lanes, b: &Lanes) -> Lanes {
            let (mut values, b) = (registers(a), registers(b));
            let (primes, inverses) = (registers(&batch.primes), registers(&batch.inverses));
            // SAFETY: only the kernels of this module reach it, and they have the instruction set.
            unsafe {
                for i in 0..$count {
                    let quotient = mul_low(mul_low(values[i], b[i]), inverses[i]);
                    values[i] = subtract(high(values[i], b[i]), high(quotient, primes[i]));
                }
                settle(batch, values)
            }
        }

        #[inline]
        #[target_feature(enable = $feature)]
        fn scale(batch: &Batch, a: &Lanes, factor: &Factor) -> Lanes {
            let (mut values, primes) = (registers(a), registers(&batch.primes));
            let (value, ratio) = (registers(&factor.value), registers(&factor.ratio));
            for i in 0..$count {
                let multiple = mul_low(high(values[i], ratio[i]), primes[i]);
                let product = subtract(mul_low(values[i], value[i]), multiple);
                values[i] = min(product, subtract(product, primes[i]));
            }
            // SAFETY: both types are 64 bytes of plain integers.
            unsafe { transmute::<Registers, Lanes>(values) }
        }

        #[inline]
        #[target_feature(enable = $feature)]
        fn tile<const COUNT: usize>(
            columns: &[Block],
            vectors: &[i32],
            stride: usize,
            sums: &mut [Sums],
        ) -> usize {
            let mut own = [vectors; COUNT];
            for j in 0..COUNT {
                own[j] = &vectors[j * stride..][..columns.len()];
            }
            let mut totals = [[splat(0); 2 * $count]; COUNT];
            for k in 0..columns.len() {
                // SAFETY: both types are 64 bytes of plain integers.
                let parts = unsafe { transmute::<Block, [$half; 2 * $count]>(columns[k]) };
                for j in 0..COUNT {
                    let factor = splat(own[j][k]);
                    for i in 0..2 * $count {
                        totals[j][i] = add_wide(totals[j][i], mul_signed(widen(parts[i]), factor));
                    }
                }
            }
            for j in 0..COUNT {
                // SAFETY: both types are 128 bytes of plain integers.
                sums[j] = unsafe { transmute::<[$register; 2 * $count], Sums>(totals[j]) };
            }
            COUNT
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::{
        __m128i, __m256i, _mm256_add_epi32 as add, _mm256_add_epi64 as add_wide,
        _mm256_blend_epi32, _mm256_cvtepi32_epi64 as widen, _mm256_min_epu32 as min,
        _mm256_mul_epi32 as mul_signed, _mm256_mul_epu32 as mul_even,
        _mm256_mullo_epi32 as mul_low, _mm256_set1_epi32 as splat, _mm256_srli_epi64 as shift,
        _mm256_sub_epi32 as subtract,
    };

    x86_kernels!("avx2", "avx2", __m256i, __m128i, 2);

    /// The sums of three vectors take 12 of the 16 registers.
    const TILE: usize = 3;

    #[inline]
    #[target_feature(enable = "avx2")]
    fn high_halves(even: __m256i, odd: __m256i) -> __m256i {
        _mm256_blend_epi32::<0b1010_1010>(shift::<32>(even), odd)
    }
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use std::arch::x86_64::{
        __m256i, __m512i, _mm512_add_epi32 as add, _mm512_add_epi64 as add_wide,
        _mm512_cvtepi32_epi64 as widen, _mm512_mask_shuffle_epi32, _mm512_min_epu32 as min,
        _mm512_mul_epi32 as mul_signed, _mm512_mul_epu32 as mul_even,
        _mm512_mullo_epi32 as mul_low, _mm512_set1_epi32 as splat, _mm512_srli_epi64 as shift,
        _mm512_sub_epi32 as subtract,
    };

    x86_kernels!("avx512", "avx512f,avx512bw,avx512dq", __m512i, __m256i, 1);

    /// Four vectors keep the multipliers busy, and there are as many probes.
    const TILE: usize = 4;

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn high_halves(even: __m512i, odd: __m512i) -> __m512i {
        _mm512_mask_shuffle_epi32::<0b1111_0101>(odd, 0x5555, even)
    }
}
