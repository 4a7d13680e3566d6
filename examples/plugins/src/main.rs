//! Two errors and a warning that only the plug-ins in tools/ can place. Run `spanwise check` in this folder.

use router::{route, Route};
use validate::Validate;

#[derive(Validate)]
struct Order {
    quantity: u32,
    // There is no `valid_coupon`. The error lands here, not on the derive.
    coupon: String,
}

fn valid_quantity(quantity: &u32) -> bool {
    *quantity > 0
}

// The derive's helper is called `all` too. It resolves at the definition, so the two do not clash.
fn all() {}

fn routes() -> [Route; 3] {
    [
        // Only the second segment is underlined.
        route!("/users/<id>/orders/<order id>" => all),
        // The lint `router::trailing_slash`, with a fix.
        route!("/orders/" => all),
        #[cfg_attr(spanwise, allow(router::trailing_slash))]
        route!("/legacy/" => all),
    ]
}

fn main() {
    let order = Order { quantity: 1, coupon: String::new() };
    println!("{} routes; the order is valid: {}", routes().len(), order.is_valid());
}
