//! One Orc: hearing, werdz, compiling, memory and self-report.

use super::*;

fn assert_saks(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        assert_eq!(sak(text), *wanted, "{text}");
    }
}

#[test]
fn runs_split_into_numbaz_and_one_werd() {
    assert_saks(&[
        ("abcdef012", "abcd ef01 2"),
        ("9 2- 3D", "7 3 3"),
        ("a\tb é c\r\nd", "ab c d"),
        ("7\\ 8 \\9", "7 9"),
        ("go", ""),
        ("4 do", "4 d 4"),
        (": do 1 ; : do", "1"),
        (": do 1 ; : 5 000do", "5 d 5"),
    ]);
    let wide = Run::new(&Setup::lone(Width::Bits32), "123456789 0 1- 1 1f <<", "").finish();
    assert_eq!(hex(wide.orc().sak.iter()), "12345678 9 ffffffff 80000000");
}

#[test]
fn stack_werdz_and_arithmetic() {
    assert_saks(&[
        ("1 2 3 r", "2 3 1"),
        ("1 2 s o D", "2 1 2 2"),
        ("1 2 } . {", "2"),
        ("ffff 2 + 0 1 - 100 101 *", "1 ffff 100"),
        ("fffb 3 / fffb 3 ~ 5 fffd ~ 8000 ffff /", "ffff fffe 2 8000"),
        ("8000 7fff < 1 1 <= 1 2 >= 1 2 <> 2 1 > 3 3 =", "ffff ffff 0 ffff ffff ffff"),
        ("3 f << 8001 1 >> 1 10 << ffff 40 >>", "8000 4000 0 0"),
        ("c a A c a O c a N f ^", "8 e 6 fff0"),
    ]);
}

#[test]
fn control() {
    assert_saks(&[
        ("0 i 1 t 2", "2"),
        ("1 i 0 i 1 E 2 t E 3 t", "2"),
        ("3 ( D 1- D ) .", "3 2 1"),
        ("1 i 5 ; 6 t 7", "5 7"),
        ("4 } 1 i { t", "4"),
        (": pk i 1 ; E 2 ; : 0 pk", "2"),
        (": up D i 1- up 2+ t ; : 3 up", "6"),
        ("h | I ; | 3 l I", "0 1 2 0"),
        (": in ' I 2 l I ; : ' in 2 l", "0 1 0 0 1 1"),
        ("' I 2 5 ' . 1 ' l 2 l", "0 1"),
        ("2 3 ' + ' x x", "5"),
        ("1 2 ' } 2 l ' { 2 l", "1 2"),
        // A body that drops its return address leaves its loop, and the outer loop carries on.
        (": gt { . ; : : go ' gt 9 l 7 ; : : ot go I ; : ' ot 2 l", "0 1"),
    ]);
}

#[test]
fn the_stick_shift() {
    assert_saks(&[
        ("h : go 1 ; | x", "1"),
        ("h | 2 ; : x", "2"),
        (": go ` 5 1 ; : go", "5 1"),
        (": go ` ' + ` , ; : 1 2 go", "3"),
        (": go ` 6 ` k# k# ; : go k#", "6 6"),
        ("h 9 , @ h", "9 8001"),
        (": g1 1 ; : : +- 2 ; : g1 +-", "1 2"),
    ]);
}

#[test]
fn werdz_that_define_themselves() {
    assert_saks(&[
        ("5 k# k# k#", "5 5"),
        ("5 v! 6 ,w v! ,w v! @ ,w @", "402 403 5 6"),
        ("5 %v : go 7 ' %v q %v ; : %v go 80 %", "5 7 7"),
        ("5 v! F v! 6 u! u!", "402"),
    ]);
}

#[test]
fn forgetting_takes_all_that_came_after() {
    assert_eq!(sak(": ga 1 ; : h : gb 2 ; : 3 k# F gb h = ga : gb 4 ; : gb 5 k#"), "ffff 1 4");
    assert_eq!(crash(": ga 1 ; : h | 2 ; | F ga x"), Some(Crash::BadXt(0x8004)));
    assert_eq!(crash(": go ` 6 ` k# 1 . k# ; : F k# go"), Some(Crash::BadXt(0xb000)));
}

#[test]
fn comments_go_round_the_gab() {
    assert_eq!(sak("\\ab\\ \\c\nd\\ 400 @ 401 @ 800 @ 803 @"), "802 805 61 20");
    let long = format!("\\{}yz\\ 400 @ 401 @ fff @ 800 @", "x".repeat(0x3000 - 1));
    assert_eq!(sak(&long), "800 801 79 7a");
}

#[test]
fn understanding_is_acknowledged_and_calms() {
    assert_eq!(hear("0a+ \\ no \\ zz").replies(), "\\ 0a \\ \\ + \\ \\ WAGI! \\ ");
    assert_eq!(hear(": go ' D ; :").replies(), "\\ : go \\ \\ ' D \\ \\ ; \\ \\ : \\ ");
    assert_eq!(hear("zz zz zz \\ \\ ' D").orc().confusion(), 2);
    assert_eq!(hear(&"zz ".repeat(300)).orc().confusion(), 0xff);
    assert_eq!(hear("1234 0 Q").orc().confusion(), 0xff);
}

#[test]
fn every_glare_has_its_reason() {
    for (text, why) in [
        ("zz", Glare::Unknown),
        ("' zz", Glare::Unknown),
        ("? zz", Glare::Unknown),
        ("F zz", Glare::Unknown),
        ("swap", Glare::TooLong),
        (": go k#", Glare::DataInBody),
        (": go ?", Glare::OnlyInterpreting),
        ("( F", Glare::OnlyInterpreting),
        (";", Glare::OnlyCompiling),
        ("t", Glare::NoIf),
        ("1 i E E", Glare::NoIf),
        ("( t", Glare::NoIf),
        ("( i )", Glare::NoLoop),
        (": go ` (", Glare::ThinkInBody),
        ("( :", Glare::InThink),
        ("' i", Glare::NoXt),
        ("? 8000", Glare::NoGrunt),
        ("F D", Glare::Unforgettable),
    ] {
        assert_eq!((glare(text), hear(text).orc().confusion()), (Some(why), 1), "{text}");
    }
}

#[test]
fn a_bad_name_is_a_complaint_and_no_crash() {
    for (name, why) in [
        ("go", Complaint::Known),
        ("<>", Complaint::Known),
        ("g", Complaint::Length),
        ("grr", Complaint::Length),
        ("ab", Complaint::Numba),
        ("1g", Complaint::Numba),
        ("a+", Complaint::Numba),
        ("g#", Complaint::DataName),
    ] {
        let run = hear(&format!(": go ; : : {name} 7"));
        assert!(run.talk(0).contains(&Talk::Complained(Chaz::new(name.as_bytes()), why)), "{name}");
        assert!(run.replies().ends_with("\\ WAGI! \\ \\ 7 \\ "));
        assert_eq!((run.status(), &run.orc().sak[..]), (Status::Halted, &[7][..]));
    }
}

#[test]
fn every_crash_has_its_reason() {
    for (text, why) in [
        ("1 s", Crash::SakEmpty),
        ("k#", Crash::SakEmpty),
        ("1 ( D D )", Crash::SakFull),
        ("{", Crash::BagEmpty),
        (": go go ; : go", Crash::BagFull),
        ("1 0 ~", Crash::DivisionByZero),
        ("1 8003 !", Crash::PakWrite(0x8003)),
        ("1000 @", Crash::BadAddress(0x1000)),
        ("1 c000 !", Crash::BadAddress(0xc000)),
        ("ffe 3 C", Crash::BadAddress(0x1000)),
        ("100 %", Crash::BadSpleen(0x100)),
        ("7 x", Crash::BadXt(7)),
        ("7 1 l", Crash::BadXt(7)),
        ("1 k# 2 ' k# q", Crash::NotValue(0xb000)),
        (": go 5 } ; : go", Crash::BadReturn(5)),
        (": go 0 i ; : go", Crash::NoExit),
        (": go 1 ` go", Crash::NoExit),
    ] {
        assert_eq!(crash(text), Some(why), "{text}");
    }
}

#[test]
fn a_crash_is_placed_and_survived() {
    let text = "9 10 Q 8 0 ! : av / ; : 1 } : go ` 1 ` 0 ` av 10 % 0 @";
    let run = hear(text);
    assert_eq!(
        (run.status(), &run.orc().sak[..], run.orc().bag.len()),
        (Status::Error, &[9, 8][..], 0)
    );
    let [fault] = run.tribe.faults() else { panic!("one fault") };
    assert_eq!(fault.message, "Grub crashed at `/` in `av`: division by zero");
    assert_eq!(&text[fault.span.unwrap().range()], "/");
}

#[test]
fn a_turn_is_one_token_or_one_cell() {
    for (text, turns) in [
        ("", 0),
        ("  1+ \\ a b c \\ ", 3),
        ("\\ never closed", 0),
        (": sq D * ; : 3 sq", 6 + 2 + 3),
        ("2 ( 1- D )", 6 + 2 * 4),
        ("1 i 2 E 3 t", 6 + 3),
        ("h | ; | 3 l", 6 + 3),
        ("1 ' D 3 l", 5 + 3),
    ] {
        assert_eq!(hear(text).tribe.turns(), turns, "{text}");
    }
}

#[test]
fn speech_and_the_eye() {
    let run = Run::new(&Setup::default(), "H 100 + S w . Z w Z 0 Z H 1 Z", "ok").finish();
    assert_eq!((run.text().as_str(), run.status()), ("o6b 0 0 ", Status::Halted));
    assert_eq!(run.tribe.mood(0, &run.ports), Mood::Waiting);
}

#[test]
fn an_open_input_is_waited_for() {
    let mut run = Run::new(&Setup::default(), "H Z", "");
    run.ports.open = true;
    assert_eq!(run.run_for(9).status(), Status::Waiting);
    run.ports.input.push(0x141);
    assert_eq!((run.run_for(9).status(), run.text().as_str()), (Status::Halted, "41 "));
}

#[test]
fn reciting_and_checksums() {
    assert_eq!(hear("a 1 ! b 8 ! 0 a R").answer(), "\\ 0 a 0 0 0 0 0 0\nb 0 \\ ");
    assert_eq!(hear("5 5 R").answer(), "\\ \\ ");
    // The bytes 1, 2, 3, 4 give the running sums 2, 4, 7, 11, which add up to 24.
    assert_eq!(sak("201 0 ! 403 1 ! 0 2 C 0 0 C"), "b 18 1 0");
    let wide = Run::new(&Setup::lone(Width::Bits32), "4030201 0 ! 0 1 C", "").finish();
    assert_eq!(wide.orc().sak[..], [0x18_000b]);
}

#[test]
fn self_report() {
    for (text, said) in [
        (": go 0a ' D ( ( i E t ) i t ) ; : ? go", ": go a ' D ( ( i E t ) i t ) ; :"),
        (": go i i 1 E t t ( go ) i ; : ? go", ": go i i 1 E t t ( go ) i ; :"),
        ("h | 2 * ; | ? 8000", "| 2 * ; |"),
        ("' s : go ` , ; : ? go", ": go s ; :"),
        ("h | 1 ; | : go ` , ; : ? go", "h | 1 ; | : go ` , ; :"),
        (": go ` 5 ` , ; : ? go", ": go ` 5 ` , ; :"),
        ("5 v! 6 v! ! ? v!", "6 v!"),
        ("? <=", "3c3d"),
    ] {
        assert_eq!(hear(text).answer(), format!("\\ {said} \\ \n"));
    }
}
