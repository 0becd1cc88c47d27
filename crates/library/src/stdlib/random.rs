//! `rand` and `srand`.

use std::rc::Rc;

use crate::call::{Bodies, Call, int, long, nothing};
use crate::world::Generator;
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
