fn main() -> std::io::Result<()> {
    describe::generate(&describe::Clap { defer: false })
}
