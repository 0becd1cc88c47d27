//! The numbers that glibc's `rand` gives.

const LAG: usize = 31;

/// Each number is the sum of those 3 and 31 before it.
#[derive(Clone, Debug, Hash)]
pub struct Generator {
    ring: [u32; LAG],
    place: usize,
}

impl Generator {
    pub fn new(seed: u32) -> Generator {
        let mut ring = [seed.max(1); LAG];
        for index in 1..LAG {
            ring[index] =
                (16807 * i64::from(ring[index - 1] as i32)).rem_euclid(0x7fff_ffff) as u32;
        }
        let mut generator = Generator { ring, place: 0 };
        for _ in 0..10 * LAG {
            generator.next();
        }
        generator
    }

    pub fn next(&mut self) -> u32 {
        let ahead = (self.place + 3) % LAG;
        self.ring[ahead] = self.ring[ahead].wrapping_add(self.ring[self.place]);
        self.place = (self.place + 1) % LAG;
        self.ring[ahead] >> 1
    }
}
