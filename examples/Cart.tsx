// Try gcc on any line: code, a JSX child and an attribute each take their own marker.
export function Cart({ items, onPay }: { items: string[]; onPay: () => void }) {
  const total = items.length;
  console.log("items in the cart:", total);
  return (
    <section>
      <h2>Your cart</h2>
      <p>Shipping is free today.</p>
      <button
        type="button"
        disabled={total === 0}
        onClick={onPay}
      >
        Pay for {total} items
      </button>
    </section>
  );
}
