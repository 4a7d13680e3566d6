pub struct Route {
    pub path: &'static str,
    pub handler: fn(),
}

/// `route!("/users/<id>" => show_user)`. `macro_rules!` cannot look inside the string; tools/route.mjs does.
#[macro_export]
macro_rules! route {
    ($path:literal => $handler:path) => {
        $crate::Route { path: $path, handler: $handler }
    };
}
