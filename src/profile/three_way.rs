//! Joins two sets of changes to the same value, field by field.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

/// Where both sides have changed a field, ours stays. A list counts as a set.
pub(super) fn merge<T: Serialize + DeserializeOwned>(base: &T, ours: &T, theirs: &T) -> Option<T> {
    let [base, ours, theirs] = [base, ours, theirs].map(|side| serde_json::to_value(side).ok());
    serde_json::from_value(merge_values(base.as_ref(), ours.as_ref(), theirs.as_ref())?).ok()
}

/// `None` stands for a field that is absent.
fn merge_values(
    base: Option<&Value>,
    ours: Option<&Value>,
    theirs: Option<&Value>,
) -> Option<Value> {
    match (ours, theirs) {
        _ if ours == base => theirs.cloned(),
        (Some(Value::Object(ours)), Some(Value::Object(theirs))) => {
            let field = |key: &String| {
                let before = base.and_then(|base| base.get(key));
                Some((key.clone(), merge_values(before, ours.get(key), theirs.get(key))?))
            };
            Some(ours.keys().chain(theirs.keys()).filter_map(field).collect::<Map<_, _>>().into())
        }
        (Some(Value::Array(ours)), Some(Value::Array(theirs))) => {
            let before = base.and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
            let kept = ours.iter().filter(|it| theirs.contains(it) || !before.contains(it));
            let added = theirs.iter().filter(|it| !ours.contains(it) && !before.contains(it));
            Some(kept.chain(added).cloned().collect())
        }
        _ => ours.cloned(),
    }
}
