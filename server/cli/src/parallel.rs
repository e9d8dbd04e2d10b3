//! Working on many items at once, and taking the results in order.

use std::collections::VecDeque;
use std::sync::mpsc::sync_channel;

/// How far the threads may run ahead of the oldest result that is not yet taken.
const AHEAD_PER_THREAD: usize = 32;

/// Hands each result to `take` on this thread, while the others go on working. Only a few
/// results are held at a time, however many items there are.
pub fn map_in_order<T: Sync, R: Send, E>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    // One item is not worth starting threads for.
    if items.len() <= 1 {
        return items.iter().map(work).try_for_each(take);
    }
    let work = &work;
    rayon::in_place_scope_fifo(|scope| {
        let mut started = items.iter().map(|item| {
            let (sender, result) = sync_channel(1);
            // Nobody is waiting any more once `take` has failed.
            scope.spawn_fifo(move |_| drop(sender.send(work(item))));
            result
        });
        let ahead = AHEAD_PER_THREAD * rayon::current_num_threads();
        let mut waiting: VecDeque<_> = started.by_ref().take(ahead).collect();
        // No result comes from work that panicked, and the scope then passes the panic on.
        while let Some(Ok(result)) = waiting.pop_front().map(|next| next.recv()) {
            waiting.extend(started.next());
            take(result)?;
        }
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn results_come_in_order_and_work_stays_close_to_them() {
        let ahead = AHEAD_PER_THREAD * rayon::current_num_threads();
        let (items, done): (Vec<usize>, _) = ((0..10 * ahead).collect(), AtomicUsize::new(0));
        let work = |&item: &usize| {
            done.fetch_add(1, Ordering::Relaxed);
            item
        };
        let mut taken = Vec::new();
        let stopped = map_in_order(&items, work, |item| {
            taken.push(item);
            if item < 3 * ahead { Ok(()) } else { Err(item) }
        });
        assert_eq!((stopped, &taken[..]), (Err(3 * ahead), &items[..=3 * ahead]));
        assert!(done.into_inner() <= taken.len() + ahead);
    }
}
