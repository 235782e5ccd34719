gll::grammar! {
    #![derive(Debug)]
    token Name = r"[a-z]+";

    Unlabelled = Name | Name "+" Name;
    SameLabel = Name "+" => Op | Name "-" => Op;
    SameField = side:Name "=" side:Name;
    Mixed = value:(Name | SameField) ";";
    TwoValues = Name | "(" TwoValues TwoValues ")" => _;
    OtherType = Name | "[" Mixed "]" => _;
    NoType = Name => { 1 };
    NoAction -> u8 = Name Name;
    #[derive(Clone)]
    Both -> u8 = Name => { 1 };
    #[repr(u8)]
    Nowhere -> u8 = Name => { 1 };
}

fn main() {}
