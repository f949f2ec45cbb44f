fn main() -> std::io::Result<()> {
    describe::generate(&describe::Argloom { completion: true })
}
