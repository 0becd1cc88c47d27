//! `rand`, with the sequence that glibc gives.

use std::rc::Rc;

use crate::call::{Bodies, Call, int, long, nothing};
use crate::{Host, Part};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("rand", |call| int(draw(call))),
        ("random", |call| long(draw(call))),
        ("srand srandom", |call| {
            call.host.charge(100);
            let generator = Generator::new(call.int(0) as u32);
            call.host.world(Part::Random).random = Some(Rc::new(generator));
            nothing()
        }),
    ]
}

fn draw<H: Host>(call: &mut Call<H>) -> u32 {
    let generator = &mut call.host.world(Part::Random).random;
    Rc::make_mut(generator.get_or_insert_with(|| Rc::new(Generator::new(1)))).next()
}

const LAG: usize = 31;

/// Each number is the sum of those 3 and 31 before it.
#[derive(Clone, Debug, Hash)]
pub struct Generator {
    ring: [u32; LAG],
    place: usize,
}

impl Generator {
    fn new(seed: u32) -> Generator {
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

    fn next(&mut self) -> u32 {
        let ahead = (self.place + 3) % LAG;
        self.ring[ahead] = self.ring[ahead].wrapping_add(self.ring[self.place]);
        self.place = (self.place + 1) % LAG;
        self.ring[ahead] >> 1
    }
}
