//! Semantic tokens.

use gll::Span;
use gll::syntax::LineIndex;
use lsp_types::{Position, SemanticToken, SemanticTokenType as Type, SemanticTokens, SemanticTokensLegend};

use super::places::Places;

const TYPES: [Type; 12] = [
    Type::COMMENT,
    Type::ENUM_MEMBER,
    Type::KEYWORD,
    Type::MACRO,
    Type::NUMBER,
    Type::OPERATOR,
    Type::PROPERTY,
    Type::REGEXP,
    Type::STRING,
    Type::TYPE,
    Type::TYPE_PARAMETER,
    Type::VARIABLE,
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: TYPES.into(), token_modifiers: Vec::new() }
}

/// `pieces` are in order, and their types in the legend. Not every editor lets one span lines, so those are cut.
pub fn encode(lines: &LineIndex, pieces: impl Iterator<Item = (Span, Type)>) -> SemanticTokens {
    let (legend, mut data, mut last) = (TYPES, Vec::new(), Position::default());
    for (span, kind) in pieces {
        let token_type = legend.iter().position(|it| *it == kind).expect("the legend has each type") as u32;
        let whole = lines.range_of(span);
        for line in (whole.start.line..=whole.end.line).filter_map(|line| lines.line(line as usize)) {
            let range = lines.range_of(span.start.max(line.start)..span.end.min(line.end));
            let (start, length) = (range.start, range.end.character.saturating_sub(range.start.character));
            if length > 0 {
                let delta_start = start.character - if start.line == last.line { last.character } else { 0 };
                let delta_line = start.line - last.line;
                data.push(SemanticToken { delta_line, delta_start, length, token_type, token_modifiers_bitset: 0 });
                last = start;
            }
        }
    }
    SemanticTokens { result_id: None, data }
}
